/** The installed program: its files and their manifest, and the signed packages that update it. */
@NullMarked
package org.cardwright.engine.installation;

import org.jspecify.annotations.NullMarked;
