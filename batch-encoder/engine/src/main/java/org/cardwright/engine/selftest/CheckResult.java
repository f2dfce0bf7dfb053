package org.cardwright.engine.selftest;

import org.cardwright.common.Message;

/**
 * How one part of the self-test went.
 *
 * @param id such as {@code vault}
 * @param finding what was found or, for a failure, what is wrong and what to do
 */
public record CheckResult(String id, Message title, boolean passed, Message finding) {}
