/** The SAMs screen: the station's own SAMs, any SAM's content and ceilings, and the authority's register. */
@NullMarked
package org.cardwright.station.window.sams;

import org.jspecify.annotations.NullMarked;
