package org.cardwright.station.cli;

import java.util.Optional;
import org.cardwright.common.Secret;

/** Where a person answers questions. */
public interface Keyboard {
    /** Asks without echo. Empty at the end of the input; the caller wipes it. */
    Optional<Secret> secret(String prompt);

    /** Empty at the end of the input. */
    Optional<String> line(String prompt);

    /** Whether standard output goes to this person's screen, and not to a file or a pipe. */
    boolean showsOutput();
}
