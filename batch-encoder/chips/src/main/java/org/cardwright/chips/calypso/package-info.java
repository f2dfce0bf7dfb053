/** Calypso Prime revision 3.1 cards and the SAM-C1. Cryptograms are relayed between the two and never computed here. */
@NullMarked
package org.cardwright.chips.calypso;

import org.jspecify.annotations.NullMarked;
