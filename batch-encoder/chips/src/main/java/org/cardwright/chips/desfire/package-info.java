/** The MIFARE DESFire EV1 command set, which EV2 and EV3 chips also speak. {@link org.cardwright.chips.desfire.Desfire} is the way in. */
@NullMarked
package org.cardwright.chips.desfire;

import org.jspecify.annotations.NullMarked;
