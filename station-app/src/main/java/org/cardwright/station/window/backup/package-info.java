/** Making a backup, and restoring one where there is no home yet. */
@NullMarked
package org.cardwright.station.window.backup;

import org.jspecify.annotations.NullMarked;
