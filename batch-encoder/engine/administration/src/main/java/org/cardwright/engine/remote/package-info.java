/** The heads of an encoding machine, which relay the station's commands to cards that it cannot reach. */
@NullMarked
package org.cardwright.engine.remote;

import org.jspecify.annotations.NullMarked;
