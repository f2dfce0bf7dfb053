/** The commands of the line API. */
@NullMarked
package org.cardwright.station.cli.api;

import org.jspecify.annotations.NullMarked;
