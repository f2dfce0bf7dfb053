/** Adds a TESC token to the card that a passenger brings to the desk. */
@NullMarked
package org.cardwright.engine.tokens;

import org.jspecify.annotations.NullMarked;
