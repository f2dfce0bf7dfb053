/** The vault on a PKCS#11 token: SunPKCS11 for ciphers and MACs, direct calls for all that it cannot do safely. */
@NullMarked
package org.cardwright.hsm.pkcs11;

import org.jspecify.annotations.NullMarked;
