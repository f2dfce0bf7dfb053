/** A station's commands for its links to authorities, and for its grants. */
@NullMarked
package org.cardwright.station.cli.grant;

import org.jspecify.annotations.NullMarked;
