package org.cardwright.chips.cipurse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.cardwright.chips.cipurse.Protection.Mode;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StatusWord;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class CipurseTest {
    private static final Bytes AID = Bytes.fromHex("F001020304");
    private static final Bytes DIVERSIFIER = Bytes.fromHex("0102030405060708090A0B0C0D0E0F10");
    private static final Secret MASTER =
            Secret.owning(Bytes.fromHex("00112233445566778899AABBCCDDEEFF").toArray());
    private static final AccessRules KEY_ONE_ONLY = new AccessRules(0, Bytes.fromHex("00FF"));
    private static final FileAttributes DATA = new FileAttributes(0x01, 3, 0x0103, 600, KEY_ONE_ONLY);

    private final KeyHolder clear = new ClearKeys(
            new CardKeys(Map.of("own", Secret.owning(Primitives.oneWay(MASTER.expose(), DIVERSIFIER.toArray())))));
    private UnaryOperator<byte[]> tamper = answer -> answer;
    private final Cipurse card = new Cipurse(link("cipurse"));

    private CardLink link(String chip) {
        SimulatedCard simulated = SimulatedChips.blank(chip, new byte[7]);
        return new CardLink() {
            @Override
            public byte[] atr() {
                return simulated.atr();
            }

            @Override
            public byte[] transmit(byte[] command) {
                byte[] answer = simulated.transmit(command);
                return chip.equals("cipurse") ? tamper.apply(answer) : answer;
            }
        };
    }

    private static void install(Cipurse target, KeyHolder holder, FileAttributes... files) throws CardException {
        assertThat(target.authenticate(1, holder, KeyHolder.FACTORY)).isTrue();
        target.createApplication(new NewFolder(
                new FolderHeader(FolderHeader.APPLICATION, 0x60, 0x5000, 4, 4),
                KEY_ONE_ONLY,
                List.of(new NewFolder.Key("own", 7, Cipurse.KEY_CHANGEABLE)),
                AID,
                Bytes.EMPTY));
        target.selectApplication(AID);
        if (target.authenticate(1, holder, KeyHolder.FACTORY)) {
            target.updateKey(1, 7, "own");
            target.commit();
        }
        assertThat(target.authenticate(1, holder, "own")).isTrue();
        for (FileAttributes file : files) {
            target.createFile(file);
            target.commit();
        }
    }

    private CipurseSam sam(Secret messagingKey) throws CardException {
        CardLink link = link("cipurse-sam");
        Cipurse asCard = new Cipurse(link);
        install(
                asCard,
                clear,
                new FileAttributes(0x21, 1, 0x0001, 0x0324, KEY_ONE_ONLY),
                new FileAttributes(0x01, 2, 0x0F01, 1, KEY_ONE_ONLY));
        asCard.files().updateBinary(2, new byte[] {1});
        asCard.loadSamKey(1, 1, MASTER);
        asCard.loadSamKey(1, 2, Secret.owning(KeyHolder.factoryKey()));
        asCard.loadSamKey(1, 3, messagingKey);
        return new CipurseSam(link);
    }

    private KeyHolder samKeys() throws CardException {
        return new SamKeys(
                sam(Secret.random(32)),
                Map.of("own", new SamKey(1, DIVERSIFIER), KeyHolder.FACTORY, new SamKey(2, Bytes.EMPTY)),
                new CardKeys(Map.of()));
    }

    static Stream<Protection> allNinePairs() {
        return Stream.of(Mode.values())
                .flatMap(command -> Stream.of(Mode.values()).map(answer -> new Protection(command, answer)));
    }

    /** Computed from the formulas by other code, with a key whose bytes all differ. */
    @Test
    void folderAttributesThatEndWithinAKeyAreAGarbledAnswer() throws CardException {
        int firstKeyAt = 11;
        card.selectMaster();
        for (int length = firstKeyAt; length < firstKeyAt + 7; length++) {
            int kept = length;
            tamper = answer -> Bytes.concat(Arrays.copyOf(answer, kept), Cipurse.twoBytes(Reply.SUCCESS));

            assertThatThrownBy(card::folderAttributes).isInstanceOf(MalformedReplyException.class);
        }
    }

    @Test
    void wrapsAsTheWorkedExample() {
        ClearSession session = new ClearSession(
                run(0x00, 16), run(0xA0, 22), Bytes.concat(run(0xC0, 16), run(0xD0, 6)), slot -> new byte[0]);
        Command update = Instruction.UPDATE_BINARY.with(0x83, 1, run(1, 8));
        Protection protection = new Protection(Mode.ENC, Mode.MAC);

        assertThat(session.confirm(
                        Bytes.fromHex("EAE1A0128F40E9B9942E3575FA903180").toArray()))
                .isTrue();
        assertThat(update.wrapped(protection, session.protect(update, protection)))
                .asHexString()
                .isEqualTo("04D6830121844557BB49D921DFCDC45DA54C02E1D7D2EC25DD904E624E6FA261D9BC92706B2900");
        assertThat(session.open(Bytes.fromHex("904A598A911BA2A59000").toArray(), Mode.MAC))
                .isPresent();
    }

    private static byte[] run(int first, int length) {
        byte[] bytes = new byte[length];
        IntStream.range(0, length).forEach(i -> bytes[i] = (byte) (first + i));
        return bytes;
    }

    @ParameterizedTest
    @MethodSource("allNinePairs")
    void writesAndReadsInMemoryAndThroughASam(Protection protection) throws CardException {
        KeyHolder sam = samKeys();
        install(card, sam, DATA);
        card.protectWith(protection);
        for (KeyHolder holder : List.of(clear, sam)) {
            byte[] content = Secret.random(600).expose();
            assertThat(card.authenticate(1, holder, "own")).isTrue();
            card.files().updateBinary(3, content);
            card.commit();
            assertThat(card.files().readBinary(3, 0, 600)).isEqualTo(content);
            assertThat(card.fileAttributes()).isEqualTo(DATA);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MAC", "ENC"})
    void anyChangedBitOrABareSuccessIsAFailureThatEndsTheChannel(Mode mode) throws CardException {
        install(card, clear, DATA);
        card.protectWith(new Protection(mode, mode));
        List<UnaryOperator<byte[]>> faults = new ArrayList<>(List.of(
                answer -> new byte[] {(byte) 0x90, 0},
                answer -> new byte[0],
                answer -> Arrays.copyOfRange(answer, 7, answer.length)));
        IntStream.range(0, 18 * 8)
                .forEach(bit -> faults.add(answer -> {
                    answer[bit / 8] ^= (byte) (1 << bit % 8);
                    return answer;
                }));
        for (KeyHolder holder : List.of(clear, samKeys())) {
            for (UnaryOperator<byte[]> fault : faults) {
                tamper = answer -> answer;
                card.authenticate(1, holder, "own");
                tamper = fault;
                assertThatThrownBy(() -> card.files().readBinary(3, 0, 8)).isInstanceOf(MalformedReplyException.class);
                assertThat(card.isAuthenticated()).isFalse();
            }
        }
    }

    @Test
    void aCardThatCannotProveTheKeyIsNotBelieved() {
        tamper = answer -> answer.length == 18 ? StatusWord.answer(new byte[16], 0x9000) : answer;
        assertThatThrownBy(() -> card.authenticate(1, clear, KeyHolder.FACTORY))
                .isInstanceOf(MalformedReplyException.class);
    }

    @Test
    void aProtectedRefusalKeepsTheChannel() throws CardException {
        install(card, clear, new FileAttributes(0x16, 4, 0x0104, 0x0202, KEY_ONE_ONLY));
        assertThatThrownBy(() -> card.files().readRecord(4, 1, 2)).hasMessageContaining("no such file or record");
        card.files().appendRecord(4, run(1, 2));
        card.commit();
        card.files().appendRecord(4, run(5, 2));
        card.cancel();
        assertThat(card.files().readRecord(4, 1, 2)).isEqualTo(run(1, 2));
    }

    @Test
    void aSamProvesItsKeysAndEnciphersAsTheJdkDoes() throws Exception {
        Secret messagingKey = Secret.random(32);
        CipurseSam sam = sam(messagingKey);
        Cipher aes = Cipher.getInstance("AES/CBC/NoPadding");
        aes.init(
                Cipher.ENCRYPT_MODE,
                new SecretKeySpec(messagingKey.expose(), "AES"),
                new IvParameterSpec(new byte[16]));

        assertThat(sam.encipher(3, run(9, 32))).isEqualTo(aes.doFinal(run(9, 32)));
        assertThat(sam.holds(1, MASTER)).isTrue();
        assertThat(sam.holds(2, MASTER)).isFalse();
        assertThatThrownBy(() -> sam.encipher(1, run(9, 16))).hasMessageContaining("may not");
    }
}
