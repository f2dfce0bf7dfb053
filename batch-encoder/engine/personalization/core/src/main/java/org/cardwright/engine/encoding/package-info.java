/** What the line asks of a chip: identify a card, inspect it, write it, read it back. */
@NullMarked
package org.cardwright.engine.encoding;

import org.jspecify.annotations.NullMarked;
