/** A station's side of the key authority: its links, its grants, and the reports that it owes. */
@NullMarked
package org.cardwright.engine.grants;

import org.jspecify.annotations.NullMarked;
