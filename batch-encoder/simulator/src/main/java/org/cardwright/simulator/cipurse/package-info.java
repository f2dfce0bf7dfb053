/** A strict CIPURSE V2 card in the L, S and T profiles, and a CIPURSE SAM. What is not public is in {@code StandIn}. */
@NullMarked
package org.cardwright.simulator.cipurse;

import org.jspecify.annotations.NullMarked;
