/** CMAC, AN10922 and parity, built on nothing but block encipherment so that a key can stay in its token. */
@NullMarked
package org.cardwright.hsm.cipher;

import org.jspecify.annotations.NullMarked;
