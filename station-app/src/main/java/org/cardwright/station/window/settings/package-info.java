/** The Settings screen, and its sections about the station itself. */
@NullMarked
package org.cardwright.station.window.settings;

import org.jspecify.annotations.NullMarked;
