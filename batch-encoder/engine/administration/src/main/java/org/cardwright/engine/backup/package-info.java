/** Copying a whole home into one archive, and making a home from such an archive. */
@NullMarked
package org.cardwright.engine.backup;

import org.jspecify.annotations.NullMarked;
