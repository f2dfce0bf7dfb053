/** The layout and the image of a MIFARE DESFire card. */
@NullMarked
package org.cardwright.profiles.desfire;

import org.jspecify.annotations.NullMarked;
