/** What every screen is built from: the screen contract, background work, dialogs, and controls in one style. */
@NullMarked
package org.cardwright.station.window.kit;

import org.jspecify.annotations.NullMarked;
