/** The types of parameters and order columns, read as people type them. */
@NullMarked
package org.cardwright.profiles.value;

import org.jspecify.annotations.NullMarked;
