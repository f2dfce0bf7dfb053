/** A simulated reader's field: timing, faults, and the feeder that brings the cards. */
@NullMarked
package org.cardwright.simulator.field;

import org.jspecify.annotations.NullMarked;
