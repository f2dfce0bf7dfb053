/** The Line screen: preparing a batch, and watching it run. */
@NullMarked
package org.cardwright.station.window.line;

import org.jspecify.annotations.NullMarked;
