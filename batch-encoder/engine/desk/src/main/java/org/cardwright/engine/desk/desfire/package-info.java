/** A DESFire application as the desk reads and changes it. */
@NullMarked
package org.cardwright.engine.desk.desfire;

import org.jspecify.annotations.NullMarked;
