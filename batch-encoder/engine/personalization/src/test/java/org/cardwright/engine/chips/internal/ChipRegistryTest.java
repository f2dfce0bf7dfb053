package org.cardwright.engine.chips.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.engine.personalization.internal.registration.StationChipContext;
import org.cardwright.engine.qualify.Qualifier;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChipRegistryTest {
    private static Station station;

    @BeforeAll
    static void open(@TempDir Path folder) {
        station = Station.createRehearsal(folder.resolve("home"));
    }

    @AfterAll
    static void close() {
        station.close();
    }

    @Test
    void chipsAreRecognizedInTheReleasedOrder() {
        assertThat(ChipRegistry.all())
                .extracting(ChipDescriptor::chip)
                .containsSubsequence(
                        Chip.DESFIRE,
                        Chip.CLASSIC,
                        Chip.ULTRALIGHT,
                        Chip.CALYPSO,
                        Chip.CIPURSE,
                        Chip.SAM_AV2,
                        Chip.SAM_C1,
                        Chip.CIPURSE_SAM)
                .containsExactlyInAnyOrder(Chip.values());
    }

    @Test
    void everyCardHasAReaderTrialAndEverySamAHandler() {
        assertThat(ChipRegistry.all()).allSatisfy(chip -> {
            assertThat(chip.sam().isPresent()).isEqualTo(chip.chip().isSam());
            assertThat(chip.trial().isEmpty()).isEqualTo(chip.chip().isSam());
        });
        assertThat(Qualifier.SIMULATED_CHIPS)
                .containsExactly(
                        "desfire-ev1",
                        "desfire-ev3",
                        "classic-1k",
                        "classic-4k",
                        "ultralight-ev1",
                        "calypso",
                        "cipurse");
    }

    @ParameterizedTest
    @CsvSource({
        "DESFIRE, MIFARE DESFire",
        "CLASSIC, MIFARE Classic",
        "ULTRALIGHT, MIFARE Ultralight EV1",
        "CALYPSO, Calypso",
        "CIPURSE, CIPURSE V2",
        "SAM_AV2, MIFARE SAM AV2",
        "SAM_C1, Calypso SAM-C1",
        "CIPURSE_SAM, CIPURSE SAM"
    })
    void aBlankIsReadAsItsOwnChip(Chip chip, String title) throws CardException {
        StationChips chips = StationChips.of(station);
        BoundProfile profile =
                station.bind(chips.context(chip).profilesForReading(chip).get(0).profile());
        Uid uid =
                Uid.of(SimulatedChips.byId(StationChips.simulatedModel(profile)).sampleUid(1));

        assertThat(chips.read(new DirectLink(chips.simulatedBlank(profile, uid, Map.of()))))
                .hasValueSatisfying(card -> {
                    assertThat(card.chip()).startsWith(title);
                    assertThat(card.uid()).isEqualTo(uid);
                });
    }

    /** Otherwise each batch and each desk action would unlock its SAM again. */
    @Test
    void twoContextsOfOneChipAreEqual() {
        assertThat(StationChips.of(station).context(Chip.CIPURSE))
                .isEqualTo(StationChipContext.of(station, ChipRegistry.of(Chip.CIPURSE_SAM)))
                .isNotEqualTo(StationChips.of(station).context(Chip.CALYPSO));
    }

    @Test
    void aProfileWithNoMessagingKeyIsRefused() {
        assertThatThrownBy(() -> StationChips.of(station).messagingCipher(Profiles.builtIn("artesp")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("artesp is not the profile of a SAM that can authenticate messages");
    }
}
