/** The station's window: its start and end, and the list of its screens. Each screen has a package below. */
@NullMarked
package org.cardwright.station.window;

import org.jspecify.annotations.NullMarked;
