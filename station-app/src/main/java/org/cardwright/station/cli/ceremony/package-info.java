/** Holds key ceremonies at the terminal. */
@NullMarked
package org.cardwright.station.cli.ceremony;

import org.jspecify.annotations.NullMarked;
