/** Runs a batch: a thread for each reader takes cards from the order to the journal. */
@NullMarked
package org.cardwright.engine.line;

import org.jspecify.annotations.NullMarked;
