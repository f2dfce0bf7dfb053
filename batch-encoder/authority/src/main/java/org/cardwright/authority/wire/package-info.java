/** The JSON envelope and MACs of ARTESP's annex X, and the enciphering of what travels inside it. */
@NullMarked
package org.cardwright.authority.wire;

import org.jspecify.annotations.NullMarked;
