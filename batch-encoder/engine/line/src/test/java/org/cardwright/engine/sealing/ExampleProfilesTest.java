package org.cardwright.engine.sealing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The profiles that the manual ships, with a card pulled at every APDU. */
class ExampleProfilesTest {
    @TempDir
    private Path folder;

    @Test
    void theCampusCardHasAValidIdentityAndADoorNumber() throws IOException {
        CardView card = firstCardOf("campus");

        assertThat(card.field("mac check").orElseThrow().text()).isEqualTo("valid");
        assertThat(card.field("facility").orElseThrow().text()).isEqualTo("77");
        assertThat(card.field("odd").orElseThrow().text()).doesNotContain("INVALID");
    }

    @Test
    void theFareCardLinksToItsOwnNumber() throws IOException {
        CardView card = firstCardOf("fare-and-link");
        long number = Long.parseLong(card.field("number").orElseThrow().text());

        assertThat(card.field("link").orElseThrow().text())
                .isEqualTo("https://example.org/card/%08d".formatted(number));
    }

    private CardView firstCardOf(String example) throws IOException {
        Path file = Project.root().resolve("docs/examples/" + example + ".yaml");
        Profile profile = Profiles.parse(Files.readString(file), example);
        try (Rehearsal rehearsal = new Rehearsal(folder.resolve("home"))) {
            BatchRequest batch = rehearsal.survivesEveryFault(cards -> rehearsal.sample(profile, cards));
            return rehearsal.read(batch.order().row(0).uid().orElseThrow()).view();
        }
    }
}
