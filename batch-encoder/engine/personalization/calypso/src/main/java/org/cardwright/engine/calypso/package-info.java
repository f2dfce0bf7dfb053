/** Takes a Calypso card from its maker's structure to its keys and first content, and reads one. */
@NullMarked
package org.cardwright.engine.calypso;

import org.jspecify.annotations.NullMarked;
