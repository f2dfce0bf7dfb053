/** The commands that move a whole home. */
@NullMarked
package org.cardwright.station.cli.backup;

import org.jspecify.annotations.NullMarked;
