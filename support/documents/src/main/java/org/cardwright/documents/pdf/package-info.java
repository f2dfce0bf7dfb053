/** The one builder behind every PDF of the product, and the way to a printer. */
@NullMarked
package org.cardwright.documents.pdf;

import org.jspecify.annotations.NullMarked;
