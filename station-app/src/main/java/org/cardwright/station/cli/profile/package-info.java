/** The commands that list, check and change profiles. */
@NullMarked
package org.cardwright.station.cli.profile;

import org.jspecify.annotations.NullMarked;
