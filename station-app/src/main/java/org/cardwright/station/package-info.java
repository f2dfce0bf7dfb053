/** The way in: the list of commands, and the window when none is given. */
@NullMarked
package org.cardwright.station;

import org.jspecify.annotations.NullMarked;
