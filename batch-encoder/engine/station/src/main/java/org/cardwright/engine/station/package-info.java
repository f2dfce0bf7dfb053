/** An open home, with its journal, vault, profiles and simulated cards. */
@NullMarked
package org.cardwright.engine.station;

import org.jspecify.annotations.NullMarked;
