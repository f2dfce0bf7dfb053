/** What a profile puts on an Ultralight EV1 ticket: data, a balance, a SAM's signature and locks. */
@NullMarked
package org.cardwright.profiles.ultralight;

import org.jspecify.annotations.NullMarked;
