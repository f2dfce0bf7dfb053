/** The Status screen, and its sections about the station itself. */
@NullMarked
package org.cardwright.station.window.status;

import org.jspecify.annotations.NullMarked;
