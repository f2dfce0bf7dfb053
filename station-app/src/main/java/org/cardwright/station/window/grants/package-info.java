/** The Grants screen, for a station's operators and an authority's officers, and the station's links. */
@NullMarked
package org.cardwright.station.window.grants;

import org.jspecify.annotations.NullMarked;
