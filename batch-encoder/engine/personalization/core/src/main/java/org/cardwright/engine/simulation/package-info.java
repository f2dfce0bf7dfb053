/** Simulated cards behind the same interfaces as real readers. */
@NullMarked
package org.cardwright.engine.simulation;

import org.jspecify.annotations.NullMarked;
