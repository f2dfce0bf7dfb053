/** The registry of schemes, which the desk's packages share. Not for other modules. */
@NullMarked
package org.cardwright.engine.desk.internal;

import org.jspecify.annotations.NullMarked;
