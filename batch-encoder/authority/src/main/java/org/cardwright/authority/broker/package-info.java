/** The embedded Apache Artemis. Only a process that serves loads it. */
@NullMarked
package org.cardwright.authority.broker;

import org.jspecify.annotations.NullMarked;
