/** What chip code tells the station about the SAM that it needs. Not a released interface. */
@NullMarked
package org.cardwright.engine.sam.internal;

import org.jspecify.annotations.NullMarked;
