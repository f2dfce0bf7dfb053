/** Keys as XOR components, and hex as people type it. */
@NullMarked
package org.cardwright.ceremony.components;

import org.jspecify.annotations.NullMarked;
