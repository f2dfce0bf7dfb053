package org.cardwright.engine.selftest;

import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.installation.Installation;
import org.cardwright.engine.installation.UpdateKey;

/** The installed files are those of the manifest. */
final class FilesCheck implements Check {
    private final Home home;

    FilesCheck(Home home) {
        this.home = home;
    }

    @Override
    public Optional<Message> reasonToSkip() {
        return Installation.running().isPresent()
                ? Optional.empty()
                : Optional.of(Texts.of(FilesCheck.class).get("files.checkout"));
    }

    @Override
    public Message run() {
        return Installation.running().orElseThrow().check(UpdateKey.pinned(home));
    }
}
