/** The first start: a rehearsal in one click, or the steps to a production station. */
@NullMarked
package org.cardwright.station.window.start;

import org.jspecify.annotations.NullMarked;
