package org.cardwright.chips.samav2;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.CommMode;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.desfire.Script;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulated SAM before the simulated card, for the messaging that Jalisco's cards do not use. */
class SamKeyHolderTest {
    private static final CardKey FACTORY = CardKey.factory(KeyAlgorithm.AES128);
    private static final CardKey DIVERSIFIED = CardKey.of("key", KeyAlgorithm.AES128, 5);

    @ParameterizedTest
    @EnumSource(CommMode.class)
    void theSamWritesAn10922sKeyAndCarriesLongMessagesInEveryMode(CommMode mode) throws Exception {
        // The AES-128 example of NXP's AN10922.
        Secret master = secret("00112233445566778899AABBCCDDEEFF");
        Bytes input = Bytes.fromHex("04782E21801D803042F54E585020416275");
        Secret expected = secret("A8DD63A3B89D54B37CA802473FDA9175");
        KeyHolder sam = new SamKeyHolder(
                loadedSam(master),
                key -> Optional.of(
                        key.isFactory()
                                ? new SamKey(new KeyRef(1, 0), Bytes.EMPTY)
                                : new SamKey(new KeyRef(2, 5), input)),
                IllegalStateException::new);
        Desfire card = new Desfire(Script.of(SimulatedChips.blank("desfire-ev1", new byte[7])::transmit));
        FileSettings.Data file = new FileSettings.Data(new Access(mode, 1, 1, 1, 0), false, 600);
        byte[] data = new byte[file.size()];
        new Random(5).nextBytes(data);
        card.createApplication(1, new KeySettings(KeySettings.OPEN, KeyAlgorithm.AES128, 2));
        card.select(1);
        card.authenticate(0, FACTORY, sam);
        card.changeKey(1, FACTORY, DIVERSIFIED);
        card.files().create(1, OptionalInt.empty(), file);

        card.authenticate(1, DIVERSIFIED, sam);
        card.files().write(1, file.access(), 0, data);

        assertThat(card.files().readAll(1, file)).isEqualTo(data);
        assertThat(card.keyVersion(1)).isEqualTo(5);
        assertThat(card.tryKey(1, DIVERSIFIED, new ClearKeys(new CardKeys(Map.of("key", expected)))))
                .isTrue();
    }

    @Test
    void theCallsHaveTheFormThatNxpsLibrarySends() throws Exception {
        CardLink loaded = loadedSam(Secret.random(16));
        List<String> calls = new ArrayList<>();
        CardLink watched = new CardLink() {
            @Override
            public byte[] atr() {
                return loaded.atr();
            }

            @Override
            public byte[] transmit(byte[] command) throws CardLostException {
                calls.add(Bytes.hex(command));
                return loaded.transmit(command);
            }
        };
        KeyHolder sam = new SamKeyHolder(
                watched,
                key -> Optional.of(
                        new SamKey(new KeyRef(key.algorithm() == KeyAlgorithm.AES128 ? 1 : 3, 0), Bytes.EMPTY)),
                IllegalStateException::new);
        Desfire card = new Desfire(Script.of(SimulatedChips.blank("desfire-ev1", new byte[7])::transmit));
        FileSettings.Data file = new FileSettings.Data(new Access(CommMode.ENCIPHERED, 0, 0, 0, 0), false, 300);

        card.authenticate(0, CardKey.factory(KeyAlgorithm.TDES2), sam);
        card.changeKeySettings(0x0B);
        assertThat(calls).endsWith("80ED0000010B00");

        card.createApplication(1, new KeySettings(KeySettings.OPEN, KeyAlgorithm.AES128, 1));
        card.select(1);
        card.authenticate(0, FACTORY, sam);
        card.files().create(1, OptionalInt.empty(), file);
        card.files().write(1, file.access(), 0, new byte[file.size()]);
        // The header has 8 bytes, and 13 whole blocks follow it.
        assertThat(calls).anyMatch(call -> call.startsWith("80EDAF08D8"));
        assertThat(calls)
                .filteredOn(call -> call.matches("80(7C|5C).*"))
                .isNotEmpty()
                .allMatch(call -> call.startsWith("00", 6));
        assertThat(loaded.transmit(HexFormat.of().parseHex("807C0008015500")))
                .isEqualTo(HexFormat.of().parseHex("6A86"));
    }

    @Test
    void theLongerAnswerOfAnAv3GivesTheSameEntry() throws Exception {
        String settings = "050505" + "00000000" + "0000" + "02" + "2400" + "11";

        assertThat(KeyEntry.decode(HexFormat.of().parseHex(settings + "00FE00")))
                .isEqualTo(KeyEntry.decode(HexFormat.of().parseHex(settings)))
                .isEqualTo(KeyEntry.cardMaster(5, 2, true));
    }

    private static CardLink loadedSam(Secret master) throws CardException {
        CardLink link = Script.of(SimulatedChips.blank("sam-av2", new byte[7])::transmit);
        Secret hostKey = Secret.random(16);
        SamAv2 sam = new SamAv2(link);
        sam.openAsDelivered().orElseThrow().setMasterKey(hostKey);
        assertThat(sam.switchToAv2(hostKey) && sam.authenticate(KeyRef.MASTER, hostKey))
                .isTrue();
        sam.changeKeyEntry(1, KeyEntry.factoryKey(true), Secret.owning(new byte[16]));
        sam.changeKeyEntry(2, KeyEntry.cardMaster(5, 0, true), master);
        sam.changeKeyEntry(3, KeyEntry.factoryKey(false), Secret.owning(new byte[16]));
        sam.signOff();
        return link;
    }

    private static Secret secret(String hex) {
        return Secret.owning(HexFormat.of().parseHex(hex));
    }
}
