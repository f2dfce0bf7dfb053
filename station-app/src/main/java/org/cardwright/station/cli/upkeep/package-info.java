/** The commands that keep the computer up: its updates and its network address. */
@NullMarked
package org.cardwright.station.cli.upkeep;

import org.jspecify.annotations.NullMarked;
