/** The seam between the line and a chip: meet a card, inspect it, write it, read it back. */
@NullMarked
package org.cardwright.engine.encoding;

import org.jspecify.annotations.NullMarked;
