/** MACs and signatures that a profile asks the vault to put on each card, and their check. */
@NullMarked
package org.cardwright.engine.sealing;

import org.jspecify.annotations.NullMarked;
