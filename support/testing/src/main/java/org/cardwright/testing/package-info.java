/** Starts the real services that tests need, and finds the reference vectors. */
@NullMarked
package org.cardwright.testing;

import org.jspecify.annotations.NullMarked;
