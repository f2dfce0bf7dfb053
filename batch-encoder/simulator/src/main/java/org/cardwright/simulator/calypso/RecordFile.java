package org.cardwright.simulator.calypso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;

/** An elementary file and its records, of which the first is a cyclic file's newest. */
final class RecordFile {
    private static final int MAX_COUNTER = 0xFFFFFF;

    final FileOrder order;
    private final List<byte[]> records = new ArrayList<>();

    /** Whatever the station can write arrives as FF, so that a station which trusts it to be blank is found out. */
    RecordFile(FileOrder order) {
        this.order = order;
        for (int i = 0; i < order.records(); i++) {
            byte[] record = new byte[order.size()];
            Arrays.fill(record, order.access().charAt(AccessRules.UPDATE) == 'N' ? 0 : (byte) 0xFF);
            records.add(record);
        }
    }

    static RecordFile load(StateReader in) {
        RecordFile file = new RecordFile(
                new FileOrder(in.number(), in.number(), in.number(), in.number(), in.number(), in.text()));
        file.records.replaceAll(blank -> in.bytes());
        return file;
    }

    void save(StateWriter out) {
        out.number(order.lid()).number(order.sfi()).number(order.type());
        out.number(order.records()).number(order.size()).text(order.access());
        records.forEach(out::bytes);
    }

    AccessRules access() {
        return new AccessRules(order.access());
    }

    byte[] header() {
        return Wire.join(
                Wire.of(order.sfi(), 0x04, order.type(), order.size(), order.records()),
                access().header(),
                new byte[8],
                Wire.number(order.lid(), 2));
    }

    byte[] listEntry() {
        return Wire.tagged(
                0xC1, Wire.number(order.lid(), 2), Wire.of(order.sfi(), order.type(), order.size(), order.records()));
    }

    /** The live record. */
    byte[] record(int number) {
        Refused.unless(number >= 1 && number <= records.size(), StatusWord.RECORD_NOT_FOUND);
        return records.get(number - 1);
    }

    void update(int number, byte[] data) {
        changeable(number);
        records.set(number - 1, filled(data));
    }

    void or(int number, byte[] data) {
        Refused.unless(order.type() != FileOrder.COUNTERS, Refused.WRONG_FILE_TYPE);
        byte[] record = changeable(number);
        byte[] bits = filled(data);
        for (int i = 0; i < record.length; i++) {
            record[i] |= bits[i];
        }
    }

    void append(byte[] data) {
        Refused.unless(order.type() == FileOrder.CYCLIC, Refused.WRONG_FILE_TYPE);
        records.add(0, filled(data));
        records.remove(records.size() - 1);
    }

    byte[] count(int counter, int change) {
        Refused.unless(order.type() == FileOrder.COUNTERS, Refused.WRONG_FILE_TYPE);
        Refused.unless(counter >= 1 && counter * 3 <= order.size(), Refused.CARD_PARAMETERS);
        int value = Wire.unsigned(record(1), (counter - 1) * 3, 3) + change;
        Refused.unless(value >= 0 && value <= MAX_COUNTER, StatusWord.WRONG_DATA);
        System.arraycopy(Wire.number(value, 3), 0, record(1), (counter - 1) * 3, 3);
        return Wire.number(value, 3);
    }

    private byte[] changeable(int number) {
        byte[] record = record(number);
        Refused.unless(order.type() != FileOrder.CYCLIC || number == 1, Refused.WRONG_FILE_TYPE);
        return record;
    }

    private byte[] filled(byte[] data) {
        Refused.unless(data.length > 0 && data.length <= order.size(), StatusWord.WRONG_LENGTH);
        return Arrays.copyOf(data, order.size());
    }
}
