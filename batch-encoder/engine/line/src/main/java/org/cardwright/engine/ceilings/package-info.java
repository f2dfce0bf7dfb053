/** Raising SAMs' ceilings against the authority's register: at hand, over TCP, and the officers' upkeep of it. */
@NullMarked
package org.cardwright.engine.ceilings;

import org.jspecify.annotations.NullMarked;
