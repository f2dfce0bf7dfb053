/** Real readers, through the computer's PC/SC service. */
@NullMarked
package org.cardwright.chips.pcsc;

import org.jspecify.annotations.NullMarked;
