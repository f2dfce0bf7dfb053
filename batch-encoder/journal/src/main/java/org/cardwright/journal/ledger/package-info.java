/** What the journal says about each card and batch, and the index that finds it quickly. */
@NullMarked
package org.cardwright.journal.ledger;

import org.jspecify.annotations.NullMarked;
