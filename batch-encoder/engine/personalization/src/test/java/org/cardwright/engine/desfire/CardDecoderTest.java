package org.cardwright.engine.desfire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.keys.KeySource;
import org.cardwright.engine.chips.CardInspector;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardView;
import org.cardwright.simulator.field.Fault;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CardDecoderTest {
    private static Vault vault;

    @BeforeAll
    static void openVault(@TempDir Path folder) {
        vault = Samples.vault(folder);
    }

    @AfterAll
    static void closeVault() {
        vault.close();
    }

    @Test
    void aJaliscoCardIsDecodedByFieldInAHomeThatDidNotMakeIt(@TempDir Path home) throws Exception {
        Bench bench = encoded(Samples.JALISCO);
        Bytes before = bench.memory();
        try (Station station = Station.createRehearsal(home.resolve("home"))) {
            CardReading reading =
                    new CardInspector(station).read(Actor.rehearsing("sample-operator"), bench.present(Fault.NONE));

            assertThat(reading.chip()).isEqualTo("MIFARE DESFire EV1 4K");
            assertThat(reading.profiles()).containsExactly("jalisco");
            assertThat(reading.view().field("SerialMedioPago").orElseThrow().text())
                    .isEqualTo("1234567");
            assertThat(fields(reading, "ValorMonedero_EF")).containsExactly("value=0");
            assertThat(reading.view().field("DatosPerfilFuncionario")).isPresent();
        }
        assertThat(bench.memory()).isEqualTo(before);
    }

    @Test
    void closedListingsAndEncipheredFilesOpenToTheStationsKeys() throws Exception {
        CardReading reading = read(encoded(Samples.EVERYTHING), List.of(Samples.JALISCO, Samples.EVERYTHING), vault);

        assertThat(reading.profiles()).containsExactly("everything");
        assertThat(fields(reading, "A")).containsExactly("first=1234567", "last=1234567");
        assertThat(fields(reading, "C")).containsExactly("value=70");
        assertThat(fields(reading, "D[1]")).containsExactly("serial=1234567");
    }

    @Test
    void anUnknownCardShowsWhatIsFreeAndNamesTheKeysForTheRest() throws Exception {
        CardReading reading = read(encoded(Samples.JALISCO), List.of(), vault);

        assertThat(reading.profiles()).isEmpty();
        assertThat(reading.view().field("data").orElseThrow().hex()).startsWith("00000012D687");
        assertThat(reading.view().field("content").orElseThrow().text()).isEqualTo("needs key 2");
    }

    @Test
    void withTheVaultAwayTheFreeFilesAreStillDecoded() throws Exception {
        CardReading reading = read(encoded(Samples.JALISCO), List.of(Samples.JALISCO), derivations -> {
            throw new Outage(Message.verbatim("away"));
        });

        assertThat(reading.view().field("SerialMedioPago")).isPresent();
        assertThat(fields(reading, "Funcionario_EF")).containsExactly("content=needs key 2");
    }

    private static Bench encoded(BoundProfile profile) throws Exception {
        Bench bench = new Bench(vault, profile);
        bench.columns = profile == Samples.JALISCO ? Map.of("staff", "true") : Map.of();
        bench.encode();
        return bench;
    }

    private static CardReading read(Bench bench, List<BoundProfile> known, KeySource keys) throws CardException {
        return CardDecoder.read(bench.present(Fault.NONE), uid -> known, keys).orElseThrow();
    }

    private static List<String> fields(CardReading reading, String section) {
        return reading.view().sections().stream()
                .filter(each -> each.name().equals(section))
                .flatMap(each -> each.fields().stream())
                .map(CardView.Field::toString)
                .toList();
    }
}
