/** A strict MIFARE DESFire EV1, seen through its ISO-wrapped native commands. */
@NullMarked
package org.cardwright.simulator.desfire;

import org.jspecify.annotations.NullMarked;
