/** The commands that check orders, export results and audit the journal. */
@NullMarked
package org.cardwright.station.cli.results;

import org.jspecify.annotations.NullMarked;
