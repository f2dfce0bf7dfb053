/** MIFARE Ultralight EV1 tickets, and the two ways in which readers pass raw frames to them. */
@NullMarked
package org.cardwright.chips.ultralight;

import org.jspecify.annotations.NullMarked;
