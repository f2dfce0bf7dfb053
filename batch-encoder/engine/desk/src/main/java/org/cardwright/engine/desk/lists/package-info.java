/** The schemes' lists of actions that wait for a card. */
@NullMarked
package org.cardwright.engine.desk.lists;

import org.jspecify.annotations.NullMarked;
