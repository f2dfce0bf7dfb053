/** The Keys screen. */
@NullMarked
package org.cardwright.station.window.keys;

import org.jspecify.annotations.NullMarked;
