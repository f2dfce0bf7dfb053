/** The commands that look at one card. */
@NullMarked
package org.cardwright.station.cli.card;

import org.jspecify.annotations.NullMarked;
