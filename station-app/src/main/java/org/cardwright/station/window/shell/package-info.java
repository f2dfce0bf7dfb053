/** The frame around the screens: the navigation bar, the lock, kiosk mode and leaving. */
@NullMarked
package org.cardwright.station.window.shell;

import org.jspecify.annotations.NullMarked;
