/** Holds a production home's accounts and settings to what its journal says of them. */
@NullMarked
package org.cardwright.engine.guard;

import org.jspecify.annotations.NullMarked;
