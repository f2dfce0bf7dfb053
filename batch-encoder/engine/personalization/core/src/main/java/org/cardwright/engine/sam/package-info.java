/** The station's own SAMs, of any family: which they are, how they are lent to card readers, and what one holds. */
@NullMarked
package org.cardwright.engine.sam;

import org.jspecify.annotations.NullMarked;
