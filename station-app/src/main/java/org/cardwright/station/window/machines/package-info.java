/** The line API's switch and its machines. */
@NullMarked
package org.cardwright.station.window.machines;

import org.jspecify.annotations.NullMarked;
