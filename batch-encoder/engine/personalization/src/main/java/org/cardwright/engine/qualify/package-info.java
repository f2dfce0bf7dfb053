/** Tries a reader and a spare card against what the drivers assume. */
@NullMarked
package org.cardwright.engine.qualify;

import org.jspecify.annotations.NullMarked;
