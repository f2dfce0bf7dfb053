package org.cardwright.chips.calypso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Bytes;
import org.cardwright.simulator.calypso.SimulatedCalypso;
import org.cardwright.simulator.calypso.SimulatedSamC1;
import org.cardwright.simulator.card.SimulatedCard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The drivers against the simulated card and SAM, which must refuse what the real ones refuse. */
class SimulatedCalypsoTest {
    private static final Bytes TRANSPORT = Bytes.fromHex("315449432E494341");
    private static final Bytes PURSE = Bytes.fromHex("304554502E494341");
    private static final int ENVIRONMENT = 0x07;
    private static final int EVENTS = 0x08;
    private static final int COUNTERS = 0x19;
    private static final int LOAD_COUNTER = 4;

    private final SimulatedCalypso chip = new SimulatedCalypso("calypso", Dialogue.hex("00000000AABBCCDD"));
    private final CalypsoCard card = new CalypsoCard(link(chip));
    private final SimulatedSamC1 samChip = samWithKeys("12345678", 0);
    private final SamC1 sam = SamC1.on(link(samChip)).orElseThrow();

    @BeforeEach
    void loadKeys() throws CardException {
        loadKeys(PURSE, 0x0179, 0x0779, 0x1079);
        loadKeys(TRANSPORT, 0x2179, 0x2779, 0x3079);
    }

    @Test
    void changesCountOnlyOnceTheSessionIsClosed() throws CardException {
        byte[] before = card.readRecord(ENVIRONMENT, 1, 30);
        SecureSession pulled = card.openSession(sam, KeyRole.ISSUER);
        pulled.updateRecord(ENVIRONMENT, 1, new byte[] {3});
        chip.reset();
        pulled.close();
        card.select(TRANSPORT);
        assertThat(card.readRecord(ENVIRONMENT, 1, 30)).isEqualTo(before);

        try (SecureSession session = card.openSession(sam, KeyRole.ISSUER)) {
            session.updateRecord(ENVIRONMENT, 1, new byte[] {3});
            session.writeRecord(ENVIRONMENT, 1, new byte[] {5});
            session.commit();
        }
        assertThat(card.readRecord(ENVIRONMENT, 1, 30)).isEqualTo(Arrays.copyOf(new byte[] {7}, 30));
    }

    @Test
    void aLowerKeyDoesNotOpenAHigherFile() throws CardException {
        try (SecureSession session = card.openSession(sam, KeyRole.LOAD)) {
            assertRefused(0x6982, () -> session.updateRecord(ENVIRONMENT, 1, new byte[1]));
            assertRefused(0x6985, () -> session.writeRecord(EVENTS, 1, new byte[1]));
        }
    }

    @Test
    void sevenEventsFitTheBufferAndTheEighthDoesNot() throws CardException {
        try (SecureSession session = card.openSession(sam, KeyRole.DEBIT)) {
            for (int i = 0; i < 7; i++) {
                assertThat(session.hasRoomFor(50)).isTrue();
                session.appendRecord(EVENTS, new byte[50]);
            }
            assertThat(session.hasRoomFor(50)).isFalse();
            assertRefused(0x6400, () -> session.appendRecord(EVENTS, new byte[50]));
        }
    }

    @Test
    void aSamWithOtherKeysOfTheSameNamesCanDoNothing() throws CardException {
        SamC1 stranger = SamC1.on(link(samWithKeys("12345678", 1))).orElseThrow();
        try (SecureSession session = card.openSession(stranger, KeyRole.ISSUER)) {
            assertRefused(0x6988, session::commit);
        }
        assertRefused(0x6988, () -> card.changeKey(stranger, KeyRole.LOAD, KeyRef.of(0x2179), KeyRef.of(0x2779)));
        assertRefused(0x6988, () -> card.changeKey(sam, KeyRole.LOAD, KeyRef.NULL, KeyRef.of(0x2779)));
    }

    @Test
    void aRecordedKeyChangeIsGoodForNoOtherChallenge() throws CardException {
        byte[] challenge = Arrays.copyOf(chip.transmit(Dialogue.hex("0084000008")), 8);
        sam.selectDiversifier(chip.uid());
        sam.giveRandom(challenge);
        byte[] change = Command.CHANGE_KEY.giving(0, 2, sam.cardGenerateKey(KeyRef.of(0x2179), KeyRef.of(0x2779)));

        assertThat(Bytes.hex(chip.transmit(change))).isEqualTo("9000");
        assertThat(Bytes.hex(chip.transmit(change))).isEqualTo("6982");
        chip.transmit(Dialogue.hex("0084000008"));
        assertThat(Bytes.hex(chip.transmit(change))).isEqualTo("6988");
    }

    @Test
    void purseAndCountersFollowAModel() throws CardException {
        Random random = new Random(6);
        int balance = 0;
        int trips = 0;
        commit(session -> session.updateRecord(COUNTERS, 1, new byte[18]));
        for (int i = 0; i < 60; i++) {
            int amount = random.nextInt(2000) - 900;
            boolean commit = random.nextInt(4) > 0;
            try (SecureSession session = card.openSession(sam, KeyRole.LOAD)) {
                Purse before = amount > 0 ? session.reload(amount, i, 0) : session.debit(-amount, i, 0);
                assertThat(before.balance()).isEqualTo(balance);
                assertThat(session.increase(COUNTERS, 6, 2)).isEqualTo(trips + 2);
                if (commit) {
                    session.commit();
                    balance += amount;
                    trips += 2;
                }
            }
        }
        assertThat(card.purse().balance()).isEqualTo(balance);
        assertThat(card.purse().transactionNumber()).isEqualTo(trips / 2);
    }

    @Test
    void theLoadLogHasTheStandardsLayout() throws CardException {
        commit(session -> session.reload(1000, 0x2039, 0x5C00));

        assertThat(card.purse().lastLog()).hasToString("2039007900" + "0003E80003E8" + "5C0012345678000002" + "0001");
    }

    @Test
    void loadsStopAtTheCeiling() throws CardException {
        // Loading the key into the card was its first use.
        samChip.installCeiling(LOAD_COUNTER, 2);
        commit(session -> session.reload(10, 0, 0));

        assertThatThrownBy(() -> commit(session -> session.reload(10, 0, 0))).isInstanceOf(CeilingReached.class);
        assertThat(card.purse().balance()).isEqualTo(10);
    }

    @Test
    void anInvalidatedApplicationTakesNothingButRehabilitate() throws CardException {
        commit(SecureSession::invalidate);
        assertThat(card.select(TRANSPORT).orElseThrow().invalidated()).isTrue();
        assertRefused(0x6985, () -> commit(session -> session.appendRecord(EVENTS, new byte[1])));

        commit(SecureSession::rehabilitate);
        assertThat(card.select(TRANSPORT).orElseThrow().invalidated()).isFalse();
    }

    @Test
    void anyBytesGetAStatusWord() {
        Random random = new Random(7);
        for (int i = 0; i < 20_000; i++) {
            byte[] command = new byte[5 + random.nextInt(4) * random.nextInt(20)];
            random.nextBytes(command);
            command[0] = (byte) (i % 2 * 0x80);
            command[4] = (byte) (command.length - 5);
            assertThat((i % 2 == 0 ? chip : samChip).transmit(command)).hasSizeGreaterThanOrEqualTo(2);
        }
    }

    private interface Work {
        void in(SecureSession session) throws CardException;
    }

    private void commit(Work work) throws CardException {
        try (SecureSession session = card.openSession(sam, KeyRole.ISSUER)) {
            work.in(session);
            session.commit();
        }
    }

    private void loadKeys(Bytes aid, int... keys) throws CardException {
        card.select(aid);
        for (KeyRole role : KeyRole.values()) {
            KeyRef under = role == KeyRole.ISSUER ? KeyRef.NULL : KeyRef.of(keys[0]);
            card.changeKey(sam, role, under, KeyRef.of(keys[role.index() - 1]));
        }
    }

    private static void assertRefused(int status, org.assertj.core.api.ThrowableAssert.ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        CardRefusedException.class,
                        refused -> assertThat(refused.status()).isEqualTo(status));
    }

    private static SimulatedSamC1 samWithKeys(String serial, int seed) {
        SimulatedSamC1 sam = new SimulatedSamC1("sam-c1", Dialogue.hex(serial));
        Random random = new Random(seed);
        for (int kif : new int[] {0x01, 0x07, 0x10, 0x21, 0x27, 0x30}) {
            byte[] value = new byte[16];
            random.nextBytes(value);
            byte[] parameters = new byte[10];
            parameters[3] = (byte) (kif == 0x07 ? LOAD_COUNTER : 0);
            sam.install(kif, 0x79, parameters, value);
        }
        sam.installCeiling(LOAD_COUNTER, 1000);
        return sam;
    }

    private static CardLink link(SimulatedCard chip) {
        return new CardLink() {
            @Override
            public byte[] atr() {
                return chip.atr();
            }

            @Override
            public byte[] transmit(byte[] command) {
                return chip.transmit(command);
            }
        };
    }
}
