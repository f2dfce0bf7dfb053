package org.cardwright.chips.calypso;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;

/** What a SAM tells about itself. Each answer carries a signature whose method is not public, and which is not checked. */
public final class SamMemory {
    static final int PARAMETERS_LENGTH = 29;
    static final int PARAMETERS = 0xA0;

    private static final int FIRST_COUNTERS = 0xE1;
    private static final int FIRST_CEILINGS = 0xB1;
    private static final int BY_KIF_AND_KVC = 0xF0;
    private static final int PER_RECORD = 9;
    private static final int WORK_KEY_RECORDS = 126;
    private static final int SIGNATURE_LENGTH = 8;

    private final SamC1 sam;

    SamMemory(SamC1 sam) {
        this.sam = sam;
    }

    /** All 27. */
    public List<Integer> counters() throws CardException {
        return values(FIRST_COUNTERS);
    }

    /** All 27. */
    public List<Integer> ceilings() throws CardException {
        return values(FIRST_CEILINGS);
    }

    public Bytes parameters() throws CardException {
        return Bytes.of(record(PARAMETERS));
    }

    public SamKey systemKey(SystemKey key) throws CardException {
        return key(key.reference(), KeyRef.NULL)
                .orElseThrow(() -> Command.READ_KEY_PARAMETERS.refused(Command.NO_RECORD_OR_KEY));
    }

    public Optional<SamKey> workKey(KeyRef key) throws CardException {
        return key(BY_KIF_AND_KVC, key);
    }

    /** Reads all 126 records, since keys need not lie together. */
    public List<SamKey> workKeys() throws CardException {
        List<SamKey> keys = new ArrayList<>();
        for (int record = 1; record <= WORK_KEY_RECORDS; record++) {
            key(record, KeyRef.NULL)
                    .filter(key -> !key.ref().equals(KeyRef.NULL))
                    .ifPresent(keys::add);
        }
        return keys;
    }

    private Optional<SamKey> key(int reference, KeyRef name) throws CardException {
        Command command = Command.READ_KEY_PARAMETERS;
        Reply reply = sam.exchange(command, command.giving(0x00, reference, name.bytes()));
        if (reply.status() == Command.NO_RECORD_OR_KEY) {
            return Optional.empty();
        }
        byte[] answer = command.exactly(32, signedOrNot(command, reply));
        return Optional.of(new SamKey(
                KeyRef.of(Octets.unsigned(answer, SIGNATURE_LENGTH, 2)),
                Bytes.of(Octets.slice(answer, SIGNATURE_LENGTH + 3, SamKey.PARAMETERS_LENGTH))));
    }

    private List<Integer> values(int firstReference) throws CardException {
        List<Integer> values = new ArrayList<>();
        for (int i = 0; i < SamC1.COUNTERS / PER_RECORD; i++) {
            byte[] record = record(firstReference + i);
            for (int slot = 0; slot < PER_RECORD; slot++) {
                values.add(Octets.unsigned(record, slot * 3, 3));
            }
        }
        return List.copyOf(values);
    }

    private byte[] record(int reference) throws CardException {
        Command command = Command.READ_DATA;
        byte[] answer = signedOrNot(command, sam.exchange(command, command.asking(0x00, reference, 0)));
        return Octets.slice(command.exactly(48, answer), SIGNATURE_LENGTH, PARAMETERS_LENGTH);
    }

    private static byte[] signedOrNot(Command command, Reply reply) throws CardRefusedException {
        return reply.status() == Command.POSTPONED_OR_UNSIGNED ? reply.data() : command.accept(reply);
    }
}
