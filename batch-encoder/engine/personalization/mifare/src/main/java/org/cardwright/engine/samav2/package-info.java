/** Loads MIFARE SAM AV2s, reads them, and raises their limits. */
@NullMarked
package org.cardwright.engine.samav2;

import org.jspecify.annotations.NullMarked;
