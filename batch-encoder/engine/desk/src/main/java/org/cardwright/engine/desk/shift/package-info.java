/** Shift totals, and what the desk puts on paper. */
@NullMarked
package org.cardwright.engine.desk.shift;

import org.jspecify.annotations.NullMarked;
