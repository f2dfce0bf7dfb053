package org.cardwright.chips.calypso;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;

/** A master SAM or HSM at work on other SAMs, always in dynamic mode: every cryptogram answers a fresh challenge. */
public final class MasterSam {
    private static final int DYNAMIC = 0x00;
    private static final int PLAIN = 0x00;
    private static final int DIVERSIFIED = 0x01;
    private static final int ONE_CEILING = 0xB8;
    private static final int SYSTEM_KEY = 0xC0;
    private static final int LOCK = 0xE0;
    private static final int ANY_FREE_RECORD = 0xF0;
    private static final int LOCK_KIF = 0xEF;
    private static final int LOCK_PARAMETER_AT = 5;
    private static final int CRYPTOGRAM_LENGTH = 48;

    private record SystemKeyOf(SamC1 target, SystemKey role) {}

    private final SamC1 master;
    private final Map<SystemKeyOf, KeyRef> systemKeys = new HashMap<>();

    public MasterSam(SamC1 master) {
        this.master = master;
    }

    /** Spares reading a system key of the target that the caller has just read. */
    public void remember(SamC1 target, SystemKey role, KeyRef key) {
        systemKeys.put(new SystemKeyOf(target, role), key);
    }

    /** Replaces the system key of that KIF with the master's, diversified by the target's serial. */
    public void loadSystemKey(SamC1 target, SamKey key) throws CardException {
        transfer(target, SystemKey.PERSONALIZATION, DIVERSIFIED, SYSTEM_KEY, key);
        systemKeys.replaceAll((place, held) ->
                place.target().equals(target) && held.kif() == key.ref().kif() ? key.ref() : held);
    }

    public void loadWorkKey(SamC1 target, SamKey key) throws CardException {
        transfer(target, SystemKey.WORK_FILE, PLAIN, ANY_FREE_RECORD, key);
    }

    /** Gives the target the master's lock secret of that index. */
    public void loadLock(SamC1 target, int index, int parameter) throws CardException {
        byte[] parameters = new byte[SamKey.PARAMETERS_LENGTH];
        parameters[LOCK_PARAMETER_AT] = (byte) parameter;
        SamKey lock = new SamKey(new KeyRef(LOCK_KIF, index), Bytes.of(parameters));
        transfer(target, SystemKey.PERSONALIZATION, PLAIN, LOCK, lock);
    }

    public void writeParameters(SamC1 target, Bytes parameters) throws CardException {
        Octets.within(parameters.length(), SamMemory.PARAMETERS_LENGTH, SamMemory.PARAMETERS_LENGTH, "The length");
        int kvc = kvcOf(target, SystemKey.PERSONALIZATION);
        byte[] command =
                cipher(target.serial(), target.writeChallenge(), SamMemory.PARAMETERS, kvc, parameters.toArray());
        target.call(Command.WRITE_DATA, command);
    }

    /** Sets one ceiling to an absolute value, and leaves the others alone. */
    public void writeCeiling(SamC1 target, int counter, int ceiling) throws CardException {
        int kvc = kvcOf(target, SystemKey.RELOADING);
        deliverCeiling(target, ceilingCommand(target.serial(), kvc, target.writeChallenge(), counter, ceiling));
    }

    /** The 53 bytes of Write Ceilings for a SAM that is elsewhere, and whose reloading key has that KVC. */
    public byte[] ceilingCommand(Uid target, int kvc, byte[] challenge, int counter, int ceiling) throws CardException {
        byte[] plain = Bytes.concat(
                Octets.of(Octets.within(counter, 0, SamC1.COUNTERS - 1, "A counter's number")),
                Octets.number(Octets.within(ceiling, 0, SamC1.HIGHEST_CEILING, "A ceiling"), 3));
        return cipher(target, challenge, ONE_CEILING, kvc, Arrays.copyOf(plain, SamMemory.PARAMETERS_LENGTH));
    }

    /** Gives a SAM what a master made for it. Anything but a Write Ceilings for one counter is refused unsent. */
    public static void deliverCeiling(SamC1 target, byte[] command) throws CardException {
        byte[] header = Command.WRITE_DATA.asking(DYNAMIC, ONE_CEILING, CRYPTOGRAM_LENGTH);
        if (command.length != header.length + CRYPTOGRAM_LENGTH
                || !Arrays.equals(header, Octets.slice(command, 0, header.length))) {
            throw Command.DATA_CIPHER.misshapen();
        }
        target.call(Command.WRITE_DATA, command);
    }

    private byte[] cipher(Uid target, byte[] challenge, int reference, int kvc, byte[] plain) throws CardException {
        master.selectDiversifier(target.bytes());
        master.giveRandom(challenge);
        Command command = Command.DATA_CIPHER;
        byte[] cryptogram = master.call(command, command.giving(0x00, reference, Octets.of(kvc), plain));
        return Command.WRITE_DATA.giving(DYNAMIC, reference, command.exactly(CRYPTOGRAM_LENGTH, cryptogram));
    }

    private void transfer(SamC1 target, SystemKey under, int diversify, int reference, SamKey key)
            throws CardException {
        int kvc = kvcOf(target, under);
        byte[] challenge = target.writeChallenge();
        master.selectDiversifier(Bytes.concat(new byte[4], target.serial().bytes()));
        master.giveRandom(challenge);
        Command command = Command.GENERATE_KEY;
        byte[] apdu = command.giving(
                diversify,
                reference,
                Octets.of(kvc),
                key.ref().bytes(),
                key.parameters().toArray());
        byte[] cryptogram = command.exactly(CRYPTOGRAM_LENGTH, master.call(command, apdu));
        target.call(Command.WRITE_KEY, Command.WRITE_KEY.giving(DYNAMIC, reference, cryptogram));
    }

    private int kvcOf(SamC1 target, SystemKey role) throws CardException {
        KeyRef known = systemKeys.get(new SystemKeyOf(target, role));
        return (known != null ? known : target.memory().systemKey(role).ref()).kvc();
    }
}
