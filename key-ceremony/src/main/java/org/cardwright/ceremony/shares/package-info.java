/** Shamir shares on paper, in codex32 (BIP-93). */
@NullMarked
package org.cardwright.ceremony.shares;

import org.jspecify.annotations.NullMarked;
