/** The entries of an authority's ledger, and the stations, grants and revocations that they add up to. */
@NullMarked
package org.cardwright.authority.register;

import org.jspecify.annotations.NullMarked;
