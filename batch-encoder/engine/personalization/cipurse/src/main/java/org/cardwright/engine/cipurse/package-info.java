/** Makes, reads and tests CIPURSE cards and SAMs. */
@NullMarked
package org.cardwright.engine.cipurse;

import org.jspecify.annotations.NullMarked;
