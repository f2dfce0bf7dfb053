/** The layout of a MIFARE SAM AV2 that serves DESFire cards. */
@NullMarked
package org.cardwright.profiles.samav2;

import org.jspecify.annotations.NullMarked;
