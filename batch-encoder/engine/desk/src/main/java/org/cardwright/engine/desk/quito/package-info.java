/** Quito's desk rules: sections 1.4, 4.1 and 5.3 of its manual. */
@NullMarked
package org.cardwright.engine.desk.quito;

import org.jspecify.annotations.NullMarked;
