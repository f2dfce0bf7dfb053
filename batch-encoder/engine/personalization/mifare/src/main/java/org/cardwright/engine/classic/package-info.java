/** Makes and reads MIFARE Classic cards. */
@NullMarked
package org.cardwright.engine.classic;

import org.jspecify.annotations.NullMarked;
