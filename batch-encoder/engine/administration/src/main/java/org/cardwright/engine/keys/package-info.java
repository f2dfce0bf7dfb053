/** A station's keys and the ceremonies that change them. */
@NullMarked
package org.cardwright.engine.keys;

import org.jspecify.annotations.NullMarked;
