/** The words that every module shares: messages, refusals, secrets, identifiers and durable files. */
@NullMarked
package org.cardwright.common;

import org.jspecify.annotations.NullMarked;
