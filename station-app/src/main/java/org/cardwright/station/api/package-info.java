/** The line API: HTTPS for encoding machines. */
@NullMarked
package org.cardwright.station.api;

import org.jspecify.annotations.NullMarked;
