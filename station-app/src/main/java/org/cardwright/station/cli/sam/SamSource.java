package org.cardwright.station.cli.sam;

import java.util.Objects;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.station.cli.Invocation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name one SAM. Declare it as {@code @ArgGroup(multiplicity = "1")}. */
final class SamSource {
    @Option(
            names = "--reader",
            paramLabel = "NAME",
            description = "The reader that has the SAM: its name, or a part of it.")
    private @Nullable String reader;

    @Option(
            names = "--uid",
            paramLabel = "HEX",
            description = "The serial of one of the station's SAMs, or of a simulated one.")
    private @Nullable Uid serial;

    SamPlace place(Invocation invocation) {
        return serial != null
                ? new SamPlace.BySerial(serial)
                : new SamPlace.InReader(AttachedReaders.resolve(invocation.home(), Objects.requireNonNull(reader)));
    }
}
