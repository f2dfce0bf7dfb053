/** The service desk's commands. */
@NullMarked
package org.cardwright.station.cli.desk;

import org.jspecify.annotations.NullMarked;
