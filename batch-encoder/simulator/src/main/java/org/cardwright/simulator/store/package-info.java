/** Where simulated cards stay between visits to a reader. */
@NullMarked
package org.cardwright.simulator.store;

import org.jspecify.annotations.NullMarked;
