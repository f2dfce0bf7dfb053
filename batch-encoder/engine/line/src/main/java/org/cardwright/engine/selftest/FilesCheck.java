package org.cardwright.engine.selftest;

import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.installation.Installation;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.engine.station.Station;

/** The installed files are those of the manifest. */
final class FilesCheck implements Check {
    @Override
    public Optional<Message> reasonToSkip(Station station) {
        return Installation.running().isPresent()
                ? Optional.empty()
                : Optional.of(Texts.of(FilesCheck.class).get("files.checkout"));
    }

    @Override
    public Message run(Station station) {
        return Installation.running().orElseThrow().check(UpdateKey.pinned(station.home()));
    }
}
