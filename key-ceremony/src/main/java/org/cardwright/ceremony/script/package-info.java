/** What the people in a ceremony see: seats, numbered steps and secret sheets. */
@NullMarked
package org.cardwright.ceremony.script;

import org.jspecify.annotations.NullMarked;
