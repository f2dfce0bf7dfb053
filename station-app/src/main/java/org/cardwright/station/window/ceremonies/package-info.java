/** The Ceremonies screen: choosing a ceremony, its script, its turns and its record. */
@NullMarked
package org.cardwright.station.window.ceremonies;

import org.jspecify.annotations.NullMarked;
