/** The commands that set a station up and check it. */
@NullMarked
package org.cardwright.station.cli.setup;

import org.jspecify.annotations.NullMarked;
