/** The embedded vault: one enciphered file. */
@NullMarked
package org.cardwright.hsm.file;

import org.jspecify.annotations.NullMarked;
