/** What a station and an authority say to each other, whatever carries it. */
@NullMarked
package org.cardwright.authority.protocol;

import org.jspecify.annotations.NullMarked;
