/** The renewal of a TESC token, on either chip. */
@NullMarked
package org.cardwright.engine.desk.tesc;

import org.jspecify.annotations.NullMarked;
