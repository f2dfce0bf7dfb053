/** An append-only, hash-chained and sealed log: the truth about what a station or an authority did. */
@NullMarked
package org.cardwright.journal;

import org.jspecify.annotations.NullMarked;
