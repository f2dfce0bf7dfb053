/** The transport between station and card, whatever carries it. */
@NullMarked
package org.cardwright.chips.reader;

import org.jspecify.annotations.NullMarked;
