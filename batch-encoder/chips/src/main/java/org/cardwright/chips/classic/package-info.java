/** MIFARE Classic 1K and 4K, through the storage-card commands of a PC/SC reader. */
@NullMarked
package org.cardwright.chips.classic;

import org.jspecify.annotations.NullMarked;
