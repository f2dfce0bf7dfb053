/** The chips that can be simulated, by id. */
@NullMarked
package org.cardwright.simulator.catalog;

import org.jspecify.annotations.NullMarked;
