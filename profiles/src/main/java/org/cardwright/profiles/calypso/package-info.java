/** What a profile expects of a Calypso card as its maker delivers it, and what the station then puts on it. */
@NullMarked
package org.cardwright.profiles.calypso;

import org.jspecify.annotations.NullMarked;
