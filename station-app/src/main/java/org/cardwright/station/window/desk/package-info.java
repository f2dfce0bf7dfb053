/** The Desk screen: a passenger's card, the shift, and the lists and event files. */
@NullMarked
package org.cardwright.station.window.desk;

import org.jspecify.annotations.NullMarked;
