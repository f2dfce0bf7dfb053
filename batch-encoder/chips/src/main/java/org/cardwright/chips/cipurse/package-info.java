/** CIPURSE V2 cards and SAMs: mutual authentication, secure messaging and the file system's commands. */
@NullMarked
package org.cardwright.chips.cipurse;

import org.jspecify.annotations.NullMarked;
