/** A Calypso Prime revision 3.1 card and a SAM-C1. Their commands are the real ones; their cryptography is a stand-in. */
@NullMarked
package org.cardwright.simulator.calypso;

import org.jspecify.annotations.NullMarked;
