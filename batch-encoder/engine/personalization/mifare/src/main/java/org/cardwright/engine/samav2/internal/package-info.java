/** The SAM AV2s that serve cards which are already encoded, at a desk or for reading. */
@NullMarked
package org.cardwright.engine.samav2.internal;

import org.jspecify.annotations.NullMarked;
