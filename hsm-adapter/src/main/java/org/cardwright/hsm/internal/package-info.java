/** Cryptography that the product's own modules share. Not part of the released interface. */
@NullMarked
package org.cardwright.hsm.internal;

import org.jspecify.annotations.NullMarked;
