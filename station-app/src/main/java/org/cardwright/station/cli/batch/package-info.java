/** The commands that make cards. */
@NullMarked
package org.cardwright.station.cli.batch;

import org.jspecify.annotations.NullMarked;
