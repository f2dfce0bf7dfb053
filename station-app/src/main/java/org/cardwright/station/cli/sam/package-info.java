/** The commands for SAMs, their ceilings and the authority's register of them. */
@NullMarked
package org.cardwright.station.cli.sam;

import org.jspecify.annotations.NullMarked;
