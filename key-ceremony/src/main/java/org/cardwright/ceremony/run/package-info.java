/** Takes a ceremony through its steps, and ends it whole or not at all. */
@NullMarked
package org.cardwright.ceremony.run;

import org.jspecify.annotations.NullMarked;
