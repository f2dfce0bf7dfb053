/** The way in: built-in profiles, profile files, and the layout parser of each chip. */
@NullMarked
package org.cardwright.profiles.library;

import org.jspecify.annotations.NullMarked;
