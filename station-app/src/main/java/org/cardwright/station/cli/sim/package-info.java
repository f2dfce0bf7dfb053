/** The command that offers simulated cards to other programs. */
@NullMarked
package org.cardwright.station.cli.sim;

import org.jspecify.annotations.NullMarked;
