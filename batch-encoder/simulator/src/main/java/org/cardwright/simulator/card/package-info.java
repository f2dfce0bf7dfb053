/** What every simulated chip is made of: the card itself, its stored state and ISO 7816 framing. */
@NullMarked
package org.cardwright.simulator.card;

import org.jspecify.annotations.NullMarked;
