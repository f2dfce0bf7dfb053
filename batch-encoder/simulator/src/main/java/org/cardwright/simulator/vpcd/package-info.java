/** Simulated cards on a loopback socket, in the framing of vsmartcard's vpcd reader driver. */
@NullMarked
package org.cardwright.simulator.vpcd;

import org.jspecify.annotations.NullMarked;
