/** Setting a station up and changing it: who may, with whose agreement, and the journal's record of it. */
@NullMarked
package org.cardwright.engine.administration;

import org.jspecify.annotations.NullMarked;
