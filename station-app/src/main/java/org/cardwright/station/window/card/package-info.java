/** The Card screen: what is on any card, and what this station knows of it. */
@NullMarked
package org.cardwright.station.window.card;

import org.jspecify.annotations.NullMarked;
