package org.cardwright.engine.samoffice;

import org.cardwright.common.Uid;

/** Where a SAM is to be found. */
public sealed interface SamPlace {
    /** In the PC/SC reader with this system name. */
    record InReader(String reader) implements SamPlace {}

    /** One of the station's own or, in a rehearsal, any simulated one. */
    record BySerial(Uid serial) implements SamPlace {}
}
