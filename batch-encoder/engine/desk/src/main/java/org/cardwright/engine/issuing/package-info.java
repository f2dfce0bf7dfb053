/** Cards that leave the line issued and loaded, under the desk's rules. */
@NullMarked
package org.cardwright.engine.issuing;

import org.jspecify.annotations.NullMarked;
