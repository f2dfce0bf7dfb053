/** Issues Ultralight EV1 tickets with a balance and a SAM's signature, and reads one. */
@NullMarked
package org.cardwright.engine.ultralight;

import org.jspecify.annotations.NullMarked;
