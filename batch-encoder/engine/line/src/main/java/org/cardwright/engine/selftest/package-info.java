/** What must hold before a station writes a card. */
@NullMarked
package org.cardwright.engine.selftest;

import org.jspecify.annotations.NullMarked;
