/** A MIFARE Classic card, together with the reader's commands through which it is reached. */
@NullMarked
package org.cardwright.simulator.classic;

import org.jspecify.annotations.NullMarked;
