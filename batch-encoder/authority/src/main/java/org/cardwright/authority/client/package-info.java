/** A station's side of the wire. */
@NullMarked
package org.cardwright.authority.client;

import org.jspecify.annotations.NullMarked;
