/** What goes on a card, whatever its chip: a scheme's profile, bound to its parameters, gives each card's image and keys. */
@NullMarked
package org.cardwright.profiles;

import org.jspecify.annotations.NullMarked;
