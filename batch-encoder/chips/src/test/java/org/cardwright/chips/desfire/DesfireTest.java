package org.cardwright.chips.desfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The driver against the simulated card, which was written apart from it, for what no recording covers. */
class DesfireTest {
    private static final int AID = 0x010203;
    private static final byte[] UID = HexFormat.of().parseHex("04A1B2C3D4E580");

    private final SimulatedCard chip = SimulatedChips.blank("desfire-ev1", UID);
    private final Desfire card = new Desfire(Script.of(chip::transmit));
    private final Random random = new Random(7);

    static Stream<Arguments> everyMessagingInEveryMode() {
        return Stream.of(CommMode.values())
                .flatMap(mode -> Stream.of(
                        Arguments.of(KeyAlgorithm.TDES2, true, mode),
                        Arguments.of(KeyAlgorithm.TDES2, false, mode),
                        Arguments.of(KeyAlgorithm.TDES3, false, mode),
                        Arguments.of(KeyAlgorithm.AES128, false, mode)));
    }

    @ParameterizedTest
    @MethodSource("everyMessagingInEveryMode")
    void dataOfEveryLengthComesBackAsItWasWritten(KeyAlgorithm algorithm, boolean legacy, CommMode mode)
            throws Exception {
        Access access = openApplication(algorithm, legacy, mode);
        FileSettings.Data file = new FileSettings.Data(access, false, 300);
        card.files().create(1, OptionalInt.empty(), file);
        byte[] expected = new byte[file.size()];
        for (int length = 1; length <= 130; length++) {
            int offset = random.nextInt(file.size() - length);
            byte[] data = bytes(length);
            card.files().write(1, access, offset, data);
            System.arraycopy(data, 0, expected, offset, length);
            assertThat(card.files().read(1, access, offset, length)).isEqualTo(data);
        }
        assertThat(card.files().readAll(1, file)).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("everyMessagingInEveryMode")
    void valuesAndRecordsChangeOnlyAtACommit(KeyAlgorithm algorithm, boolean legacy, CommMode mode) throws Exception {
        Access access = openApplication(algorithm, legacy, mode);
        FileCommands files = card.files();
        FileSettings.Records log = new FileSettings.Records(access, true, 70, 3, 0);
        files.create(1, OptionalInt.empty(), new FileSettings.Value(access, -10, 100, 50, true, false));
        files.create(2, OptionalInt.empty(), log);
        files.credit(1, access, 7);
        files.abort();
        byte[] older = bytes(70);
        files.debit(1, access, 55);
        files.writeRecord(2, access, 0, older);
        assertThat(files.value(1, access)).isEqualTo(50);
        files.commit();
        files.limitedCredit(1, access, 2);
        files.writeRecord(2, access, 0, bytes(70));
        files.commit();

        assertThat(files.value(1, access)).isEqualTo(-3);
        assertThat(files.readRecord(2, log, 1)).isEqualTo(older);
        files.clearRecords(2);
        files.commit();
        assertThat(files.settings(2)).isEqualTo(log);
        Access next = new Access(CommMode.PLAIN, Access.FREE, Access.NEVER, 0, 0);
        files.changeAccess(2, access, next);
        assertThat(files.settings(2).access()).isEqualTo(next);
        assertThat(card.cardUid()).isEqualTo(Uid.of(UID));
    }

    @Test
    void aWrongKeyOrKeyTypeIsAnAnswerAndNotAFailure() throws Exception {
        ClearKeys keys = new ClearKeys(new CardKeys(Map.of("other", Secret.owning(bytes(16)))));

        assertThat(card.tryKey(0, CardKey.of("other", KeyAlgorithm.TDES2, 1), keys))
                .isFalse();
        assertThat(card.tryKey(0, CardKey.factory(KeyAlgorithm.AES128), keys)).isFalse();
        assertThat(card.tryKey(0, CardKey.factory(KeyAlgorithm.TDES3), keys)).isFalse();
        assertThat(card.tryKey(0, CardKey.factory(KeyAlgorithm.TDES2), keys)).isTrue();
    }

    @Test
    void aRefusalNamesTheCommandAndEndsTheSession() throws Exception {
        openApplication(KeyAlgorithm.AES128, false, CommMode.PLAIN);

        assertThatThrownBy(() -> card.files().settings(9))
                .hasMessage("The card refused GetFileSettings: it has no such file (status 91F0)");
        assertThat(card.sessionKeyNumber()).isEmpty();
    }

    @Test
    void anAlteredAnswerIsNeverTaken() throws Exception {
        AtomicInteger flipped = new AtomicInteger(-1);
        Desfire tapped = new Desfire(Script.of(command -> {
            byte[] answer = chip.transmit(command);
            if (command[1] == 0x45) {
                answer[flipped.get()] ^= 0x10;
            }
            return answer;
        }));
        while (flipped.incrementAndGet() < 10) {
            tapped.authenticate(0, CardKey.factory(KeyAlgorithm.TDES2), new ClearKeys(new CardKeys(Map.of())));
            assertThatThrownBy(tapped::keySettings).isInstanceOf(MalformedReplyException.class);
        }
    }

    @Test
    void aCardThatNeverEndsItsAnswerIsGivenUp() {
        Desfire endless = new Desfire(Script.of(command -> HexFormat.of().parseHex("00000191AF")));

        assertThatThrownBy(endless::applicationIds).isInstanceOf(MalformedReplyException.class);
    }

    /** Loads key 1 with a version under key 0, and authenticates with it. */
    private Access openApplication(KeyAlgorithm algorithm, boolean legacy, CommMode mode) throws CardException {
        CardKeys values = new CardKeys(Map.of("key", Secret.owning(bytes(algorithm.keyLength()))));
        KeyHolder holder = legacy ? ClearKeys.legacy(values) : new ClearKeys(values);
        CardKey key = CardKey.of("key", algorithm, 0xA5);
        card.createApplication(AID, new KeySettings(KeySettings.OPEN, algorithm, 2));
        card.select(AID);
        card.authenticate(0, CardKey.factory(algorithm), holder);
        card.changeKey(1, CardKey.factory(algorithm), key);
        assertThat(card.keyVersion(1)).isEqualTo(0xA5);
        card.authenticate(1, key, holder);
        return new Access(mode, 1, 1, 1, 1);
    }

    private byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }
}
