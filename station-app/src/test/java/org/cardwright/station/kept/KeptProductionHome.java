package org.cardwright.station.kept;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.cardwright.authority.wire.Header;
import org.cardwright.common.Progress;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.station.Cli;
import org.cardwright.station.window.SamplePeople;

/** The formats that the kept rehearsal lacks: a vault under a passphrase, a restore's mark, and an authority's contacts. */
final class KeptProductionHome {
    static final String FILE = "production.zip";
    static final String PASSPHRASE = "a sample passphrase";
    static final Header MESSAGE =
            new Header(2, "SSA", "sample-event", Instant.EPOCH, 800, 1, "sample-from", "sample-to");

    private KeptProductionHome() {}

    static void make(Path scratch, Path out) throws IOException {
        Cli first = new Cli(scratch.resolve("production"));
        String password = SamplePeople.PASSWORD + "\n";
        first.runWithInput(
                        password + password + PASSPHRASE,
                        "init",
                        "--production",
                        "--administrator",
                        "sample-administrator",
                        "--officer",
                        "sample-officer")
                .ok();
        first.runWithInput(password + PASSPHRASE, "authority", "init", "--user", "sample-officer")
                .ok();
        Path backup = scratch.resolve("production-backup.zip");
        first.runWithInput(password, "backup", backup, "--user", "sample-administrator")
                .ok();

        Cli restored = new Cli(scratch.resolve("restored"));
        restored.run("restore", backup).ok();
        try (Station station = Station.open(Home.at(restored.home()), Progress.NONE)) {
            station.unlock(PASSPHRASE.toCharArray());
            assertThat(AuthorityOffice.of(station).authority().contacts().isFirst(MESSAGE))
                    .isTrue();
        }
        HomeZip.pack(restored.home(), out.resolve(FILE));
    }
}
