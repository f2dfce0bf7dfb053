/** What a profile puts into one kind of Calypso SAM-C1. */
@NullMarked
package org.cardwright.profiles.samc1;

import org.jspecify.annotations.NullMarked;
