/** Block ciphers and checksums as MIFARE chips use them. */
@NullMarked
package org.cardwright.chips.crypto;

import org.jspecify.annotations.NullMarked;
