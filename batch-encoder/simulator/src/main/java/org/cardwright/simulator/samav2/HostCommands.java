package org.cardwright.simulator.samav2;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/** Host authentication in both modes, and the commands that it guards. */
final class HostCommands {
    private static final int PLAIN = 0;
    private static final int FULL_PROTECTION = 2;
    private static final int SWITCH_MODE = 3;
    private static final int NO_AUTHENTICATION = 0xFE;
    private static final int AV1_ENTRY_LENGTH = 60;

    private final SamMemory memory;
    private final IntFunction<byte[]> random;
    /** The entry number and version of the key that the host has proved. */
    private byte[] authenticated = Octets.NONE;

    private @Nullable HostChannel channel;
    private @Nullable SamCipher av1Session;

    HostCommands(SamMemory memory, IntFunction<byte[]> random) {
        this.memory = memory;
        this.random = random;
    }

    @Nullable
    HostChannel channel() {
        return channel;
    }

    void endSession() {
        authenticated = Octets.NONE;
        channel = null;
        av1Session = null;
    }

    /** The MAC-only mode is not simulated. */
    Outcome authenticateHost(Apdu apdu) throws Refused {
        endSession();
        // An AV3 has no AV1 mode. Stand-in: the status with which it refuses before its activation.
        Refused.unless(memory.av2() || !memory.av3(), StatusWord.CONDITIONS_NOT_SATISFIED);
        byte[] data = Outcome.partData(apdu, memory.av2() ? 3 : 2);
        if (!memory.av2()) {
            return authenticateInAv1Mode(data);
        }
        Refused.unless(data[2] == PLAIN || data[2] == FULL_PROTECTION, StatusWord.WRONG_DATA);
        return threeParts(data, Octets.of(data[2], 0, 0, 0), session -> {
            authenticated = Octets.cut(data, 0, 2);
            channel = data[2] == FULL_PROTECTION ? session : null;
        });
    }

    /** Of LockUnlock, only the switch to AV2 mode is simulated. */
    Outcome lockUnlock(Apdu apdu) throws Refused {
        endSession();
        byte[] data = apdu.data();
        Refused.unless(apdu.p1() == SWITCH_MODE && apdu.p2() == 0, StatusWord.WRONG_PARAMETERS);
        Refused.unless(data.length == 5, StatusWord.WRONG_LENGTH);
        Refused.unless(!memory.av2() && data[0] == 0, StatusWord.CONDITIONS_NOT_SATISFIED);
        return threeParts(
                data, Octets.join(Octets.of(SWITCH_MODE), Octets.from(data, 2)), unused -> memory.switchToAv2());
    }

    Outcome changeKeyEntry(Apdu apdu) throws Refused {
        requireHost(memory.entry(apdu.p1()).changer());
        byte[] data = apdu.data();
        if (av1Session != null) {
            Refused.unless(data.length == AV1_ENTRY_LENGTH + 4, StatusWord.WRONG_LENGTH);
            byte[] plain = av1Session.decrypt(data);
            data = Octets.cut(plain, 0, AV1_ENTRY_LENGTH);
            Refused.unless(
                    Arrays.equals(plain, Octets.join(data, Octets.crc16(data), new byte[2])), Refused.WRONG_PROOF);
            data = Arrays.copyOf(data, KeyEntry.LENGTH);
        }
        Refused.unless(data.length == KeyEntry.LENGTH, StatusWord.WRONG_LENGTH);
        memory.changeEntry(apdu.p1(), apdu.p2(), data);
        // Stand-in: changing the entry that the host stands on ends its session, after this answer.
        if (authenticated.length > 0 && authenticated[0] == apdu.p1()) {
            endSession();
        }
        return Outcome.done();
    }

    Outcome changeCounter(Apdu apdu) throws Refused {
        requireHost(memory.counterChanger(apdu.p1()));
        Refused.unless(apdu.data().length == 6, StatusWord.WRONG_LENGTH);
        memory.changeCounter(apdu.p1(), apdu.p2(), apdu.data());
        return Outcome.done();
    }

    private void requireHost(byte[] changer) throws Refused {
        Refused.unless(
                changer[0] == (byte) NO_AUTHENTICATION || Arrays.equals(changer, authenticated),
                StatusWord.CONDITIONS_NOT_SATISFIED);
    }

    private Outcome threeParts(byte[] reference, byte[] terms, Consumer<HostChannel> onSuccess) throws Refused {
        KeyEntry entry = memory.entry(reference[0]);
        boolean forHosts = reference[0] == 0 || entry.has(KeyEntry.Flag.HOST_AUTHENTICATION);
        Refused.unless(
                forHosts && entry.type() == KeyEntry.TYPE_AES128 && entry.keyClass() == KeyEntry.CLASS_HOST,
                StatusWord.CONDITIONS_NOT_SATISFIED);
        SamCipher key = SamCipher.aes(entry.key(reference[1]));
        memory.countUse(entry);
        byte[] rnd2 = random.apply(12);
        return Outcome.more(rnd2, second -> {
            byte[] data = Outcome.partData(second, 20);
            Refused.unless(Arrays.equals(Octets.cut(data, 0, 8), key.shortMac(rnd2, terms)), Refused.WRONG_PROOF);
            byte[] rnd1 = Octets.from(data, 8);
            SamCipher kxe = derived(key, rnd1, rnd2, 7, 0, 0x91);
            byte[] rndB = random.apply(16);
            return Outcome.more(Octets.join(key.shortMac(rnd1, terms), kxe.encrypt(rndB)), third -> {
                byte[] both = kxe.decrypt(Outcome.partData(third, 32));
                Refused.unless(Arrays.equals(Octets.from(both, 16), Octets.rotate(rndB, 2)), Refused.WRONG_PROOF);
                byte[] rndA = Octets.cut(both, 0, 16);
                onSuccess.accept(
                        new HostChannel(derived(key, rndA, rndB, 11, 4, 0x81), derived(key, rndA, rndB, 7, 0, 0x82)));
                return Outcome.done(kxe.encrypt(Octets.rotate(rndA, 2)));
            });
        });
    }

    private static SamCipher derived(SamCipher key, byte[] host, byte[] own, int copied, int mixed, int tag) {
        return SamCipher.aes(key.encrypt(Octets.join(
                Octets.cut(host, copied, 5),
                Octets.cut(own, copied, 5),
                Octets.cut(Octets.xor(host, own), mixed, 5),
                Octets.of(tag))));
    }

    /** In AV1 mode only TDEA keys are simulated. */
    private Outcome authenticateInAv1Mode(byte[] reference) throws Refused {
        KeyEntry entry = memory.entry(reference[0]);
        Refused.unless(entry.type() == KeyEntry.TYPE_LEGACY_TDEA, StatusWord.CONDITIONS_NOT_SATISFIED);
        byte[] value = entry.key(reference[1]);
        SamCipher key = SamCipher.tdea(value);
        byte[] rndB = random.apply(8);
        return Outcome.more(key.encrypt(rndB), second -> {
            byte[] both = key.decrypt(Outcome.partData(second, 16));
            Refused.unless(Arrays.equals(Octets.from(both, 8), Octets.rotate(rndB, 1)), Refused.WRONG_PROOF);
            byte[] rndA = Octets.cut(both, 0, 8);
            authenticated = reference;
            av1Session = SamCipher.tdea(CardSession.tdeaSessionKey(value, rndA, rndB));
            return Outcome.done(key.encrypt(Octets.rotate(rndA, 1)));
        });
    }
}
