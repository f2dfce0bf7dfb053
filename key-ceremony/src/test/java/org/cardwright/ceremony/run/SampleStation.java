package org.cardwright.ceremony.run;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Locale;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Refusal;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.file.FileVault;

/** A home with a file vault, and the people who hold its ceremonies. */
final class SampleStation {
    final Path home;
    final SampleVenue venue;
    final Participants people = new Participants();
    CeremonyArchive archive;

    SampleStation(Path home) {
        this(home, FileVault.rehearsal(DurableFiles.folder(home).resolve("vault.json")));
    }

    SampleStation(Path home, Vault vault) {
        this.home = DurableFiles.folder(home);
        venue = new SampleVenue(vault);
        restart();
    }

    /** Forgets all that was in memory, as a killed process does. */
    void restart() {
        archive = new CeremonyArchive(home, venue);
    }

    Ceremony begin(CeremonyPlan plan) {
        return Participants.begin(archive, plan);
    }

    CeremonyRecord hold(CeremonyPlan plan) {
        return people.hold(archive, plan);
    }

    KeyState state(KeyId id) {
        return archive.register().find(id).orElseThrow().state();
    }

    void assertRefused(CeremonyPlan plan, String words) {
        assertThatThrownBy(() -> new CheckedPlan(archive, plan, Locale.ENGLISH))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(words);
    }
}
