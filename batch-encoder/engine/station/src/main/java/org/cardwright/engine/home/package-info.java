/** A station's home folder: its mode, its settings, its profiles and the lock that gives it one owner. */
@NullMarked
package org.cardwright.engine.home;

import org.jspecify.annotations.NullMarked;
