/** The Results screen: cards, batches, the journal's check and the system log. */
@NullMarked
package org.cardwright.station.window.results;

import org.jspecify.annotations.NullMarked;
