package org.cardwright.engine.station;

import java.nio.file.Path;
import java.time.Clock;
import org.cardwright.common.Closer;
import org.cardwright.common.DurableFiles;
import org.cardwright.engine.access.ConnectionSecrets;
import org.cardwright.engine.home.Home;
import org.cardwright.hsm.Vault;
import org.cardwright.journal.Journal;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;

/**
 * A home as a server uses it, beside the process that owns it. It shares the vault, the profiles and the connection
 * secrets, and has a journal of its own.
 */
public final class Sidecar implements AutoCloseable {
    private final Closer opened = new Closer();
    private final Home home;
    private final Vault vault;
    private final StationKeys keys;

    /** Tries the PIN once; the caller wipes it. */
    public Sidecar(Home home, char[] pin) {
        this.home = home;
        this.vault = opened.add(Vaults.open(home, pin));
        this.keys = new StationKeys(home, () -> vault);
    }

    public Home home() {
        return home;
    }

    public Vault vault() {
        return vault;
    }

    public ConnectionSecrets secrets() {
        return keys.connectionSecrets();
    }

    /** Refuses if another process has that journal open. It is closed with this. */
    public Journal openJournal(Path folder) {
        return opened.add(Journal.open(DurableFiles.folder(folder), keys::seal, Clock.systemUTC()));
    }

    /** As {@link Station#bind}, under the settings as the home's owner has left them by now. */
    public BoundProfile bind(Profile profile) {
        if (home.isRehearsal()) {
            new RehearsalKeyring(home).supply(vault, profile.masterKeys());
        }
        return new StationProfiles(Home.at(home.folder())).bind(profile);
    }

    @Override
    public void close() {
        opened.close();
    }
}
