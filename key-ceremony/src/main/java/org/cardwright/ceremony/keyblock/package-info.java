/** TR-31 (ANSI X9.143) key blocks, versions B and D. */
@NullMarked
package org.cardwright.ceremony.keyblock;

import org.jspecify.annotations.NullMarked;
