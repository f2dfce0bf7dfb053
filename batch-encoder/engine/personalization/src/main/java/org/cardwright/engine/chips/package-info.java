/** Which code serves which chip, and reading a card of any of them. */
@NullMarked
package org.cardwright.engine.chips;

import org.jspecify.annotations.NullMarked;
