/** A MIFARE SAM AV2. Where its behaviour is not public, a comment marks the stand-in. */
@NullMarked
package org.cardwright.simulator.samav2;

import org.jspecify.annotations.NullMarked;
