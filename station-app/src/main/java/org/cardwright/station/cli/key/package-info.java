/** Shows a station's keys, and checks key blocks and shares for practice. */
@NullMarked
package org.cardwright.station.cli.key;

import org.jspecify.annotations.NullMarked;
