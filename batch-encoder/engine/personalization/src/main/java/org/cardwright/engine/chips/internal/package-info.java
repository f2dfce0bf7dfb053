/** The list of chips, and its use by the rest of the engine. Not a released interface. */
@NullMarked
package org.cardwright.engine.chips.internal;

import org.jspecify.annotations.NullMarked;
