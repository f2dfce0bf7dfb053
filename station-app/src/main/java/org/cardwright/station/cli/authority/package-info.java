/** The officers' commands, and serving an authority. */
@NullMarked
package org.cardwright.station.cli.authority;

import org.jspecify.annotations.NullMarked;
