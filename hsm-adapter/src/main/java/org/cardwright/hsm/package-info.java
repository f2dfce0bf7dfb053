/** Where keys live: the vault's contract, key values and rehearsal keys. */
@NullMarked
package org.cardwright.hsm;

import org.jspecify.annotations.NullMarked;
