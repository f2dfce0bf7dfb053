/** What every command shares: the terminal, the open station and the signed-in people. */
@NullMarked
package org.cardwright.station.cli;

import org.jspecify.annotations.NullMarked;
