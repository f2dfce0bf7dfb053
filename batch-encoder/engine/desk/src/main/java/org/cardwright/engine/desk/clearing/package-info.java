/** Signed event files, and their way to the clearing house. */
@NullMarked
package org.cardwright.engine.desk.clearing;

import org.jspecify.annotations.NullMarked;
