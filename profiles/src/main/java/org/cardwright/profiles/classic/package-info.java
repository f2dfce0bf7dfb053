/** The layout and the image of a MIFARE Classic card. */
@NullMarked
package org.cardwright.profiles.classic;

import org.jspecify.annotations.NullMarked;
