/** Joins a chip's code to the station and to the simulator. Not a released interface. */
@NullMarked
package org.cardwright.engine.personalization.internal.registration;

import org.jspecify.annotations.NullMarked;
