/** What differs between makes of reader. Not for other programs. */
@NullMarked
package org.cardwright.chips.reader.internal;

import org.jspecify.annotations.NullMarked;
