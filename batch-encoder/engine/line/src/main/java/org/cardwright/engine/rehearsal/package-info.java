/** Whole batches on simulated cards. */
@NullMarked
package org.cardwright.engine.rehearsal;

import org.jspecify.annotations.NullMarked;
