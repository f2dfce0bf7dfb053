/** The authority's storage: append-only books that several processes share and that a kill cannot shorten. */
@NullMarked
package org.cardwright.authority.ledger;

import org.jspecify.annotations.NullMarked;
