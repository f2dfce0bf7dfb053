/** The MIFARE SAM AV2 command set. {@link org.cardwright.chips.samav2.SamAv2} is the way in. */
@NullMarked
package org.cardwright.chips.samav2;

import org.jspecify.annotations.NullMarked;
