/** What the desk keeps: its actions in the journal, and each card's last known state, encrypted. */
@NullMarked
package org.cardwright.engine.desk.records;

import org.jspecify.annotations.NullMarked;
