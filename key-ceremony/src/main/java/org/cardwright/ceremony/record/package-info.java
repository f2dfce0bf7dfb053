/** A ceremony's signed, hash-chained transcript, and the PDF drawn from it. */
@NullMarked
package org.cardwright.ceremony.record;

import org.jspecify.annotations.NullMarked;
