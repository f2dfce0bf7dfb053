/** A MIFARE Ultralight EV1 (MF0UL11), together with the reader that passes commands to it. */
@NullMarked
package org.cardwright.simulator.ultralight;

import org.jspecify.annotations.NullMarked;
