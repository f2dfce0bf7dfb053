/** Takes a DESFire card from the state it is found in to its image, reads it back, and decodes any DESFire. */
@NullMarked
package org.cardwright.engine.desfire;

import org.jspecify.annotations.NullMarked;
