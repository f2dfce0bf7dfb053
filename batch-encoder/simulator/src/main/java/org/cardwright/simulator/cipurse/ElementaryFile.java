package org.cardwright.simulator.cipurse;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;

/** A binary file, which is kept as one long record, or a file of records. */
final class ElementaryFile {
    static final int BINARY = 0x01;
    static final int LINEAR = 0x02;
    static final int CYCLIC = 0x06;
    static final int VALUE = 0x1E;
    static final int KEYS = 0x21;

    private static final int TRANSACTIONAL = 0x10;
    private static final int TRANSACTIONAL_VALUE = 0x1F;
    private static final int MAX_RECORDS = 254;
    private static final int MAX_RECORD_SIZE = 228;
    private static final int MAX_SFID = 30;

    final int kind;
    final int sfid;
    final int fid;
    final int capacity;
    final int recordSize;
    final List<byte[]> records = new ArrayList<>();
    Rules rules;
    private final int descriptor;

    /** From the fields of CREATE FILE. A cyclic file starts with no records, any other with zeros. */
    ElementaryFile(Fields in) {
        descriptor = in.number(1);
        kind = descriptor == VALUE || descriptor == TRANSACTIONAL_VALUE ? VALUE : descriptor & ~TRANSACTIONAL;
        sfid = in.number(1);
        fid = in.number(2);
        capacity = kind == BINARY ? 1 : in.number(1);
        recordSize = in.number(kind == BINARY ? 2 : 1);
        rules = Rules.read(in);
        in.end();
        boolean sized =
                switch (kind) {
                    case BINARY -> recordSize > 0;
                    case LINEAR, CYCLIC -> recordSize > 0 && recordSize <= MAX_RECORD_SIZE;
                    case VALUE -> recordSize == StandIn.VALUE_RECORD_LENGTH;
                    case KEYS -> recordSize == StandIn.SAM_KEY_RECORD_LENGTH;
                    default -> false;
                };
        Refused.unless(sized && capacity > 0 && capacity <= MAX_RECORDS && sfid <= MAX_SFID, StatusWord.WRONG_DATA);
        while (kind != CYCLIC && records.size() < capacity) {
            records.add(new byte[recordSize]);
        }
    }

    boolean transactional() {
        return kind == VALUE ? descriptor == TRANSACTIONAL_VALUE : (descriptor & TRANSACTIONAL) != 0;
    }

    int cost() {
        return StandIn.FILE_OVERHEAD + capacity * recordSize;
    }

    byte[] record(int number) {
        Refused.unless(number >= 1 && number <= records.size(), StatusWord.RECORD_NOT_FOUND);
        return records.get(number - 1);
    }

    byte[] attributes() {
        return Fields.join(
                new byte[] {(byte) descriptor, (byte) sfid},
                Fields.bytes(fid, 2),
                Fields.bytes(kind == BINARY ? recordSize : capacity << 8 | recordSize, 2),
                rules.toBytes());
    }

    void save(StateWriter out) {
        out.bytes(attributes()).number(records.size());
        records.forEach(out::bytes);
    }

    static ElementaryFile load(StateReader in) {
        ElementaryFile file = new ElementaryFile(new Fields(in.bytes()));
        file.records.clear();
        for (int left = in.number(); left > 0; left--) {
            file.records.add(in.bytes());
        }
        return file;
    }
}
