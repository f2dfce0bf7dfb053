/** Calypso's SAM-C1 at the station: lending one to card work, making new ones from a master, and their ceilings. */
@NullMarked
package org.cardwright.engine.samc1;

import org.jspecify.annotations.NullMarked;
