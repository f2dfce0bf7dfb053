/** The register of SAMs and their allowances, and the TCP service through which devices in the field draw on it. */
@NullMarked
package org.cardwright.authority.ceilings;

import org.jspecify.annotations.NullMarked;
