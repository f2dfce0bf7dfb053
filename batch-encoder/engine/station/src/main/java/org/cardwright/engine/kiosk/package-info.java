/** The computer that the kiosk package has locked down, and what its root helper does for the station. */
@NullMarked
package org.cardwright.engine.kiosk;

import org.jspecify.annotations.NullMarked;
