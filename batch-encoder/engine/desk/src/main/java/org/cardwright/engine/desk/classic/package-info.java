/** A MIFARE Classic card as the desk reads and changes it. */
@NullMarked
package org.cardwright.engine.desk.classic;

import org.jspecify.annotations.NullMarked;
