/** Jalisco's desk rules: sections 7, 8 and 10.1 of its manual. */
@NullMarked
package org.cardwright.engine.desk.jalisco;

import org.jspecify.annotations.NullMarked;
