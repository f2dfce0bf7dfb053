package org.cardwright.engine.order;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;

/** An order's rows in primitive arrays, so that two million fit a small heap. */
final class PackedRows {
    private static final Texts TEXTS = Texts.of(PackedRows.class);
    private static final int MAX_COLUMN_MEGABYTES = 160;

    private final List<String> columns;
    private final ByteColumn uids = new ByteColumn();
    private final List<ByteColumn> values;
    private final RowIndex byUid = new RowIndex();
    private final RowIndex bySerial = new RowIndex();
    private long[] serials = new long[16];
    private int[] sourceRows = new int[16];
    private int size;
    private long valueBytes;

    PackedRows(List<String> columns) {
        this.columns = List.copyOf(columns);
        values = columns.stream().map(column -> new ByteColumn()).toList();
    }

    /** The caller has checked that neither the UID nor the serial is here yet. */
    void add(int sourceRow, Optional<Uid> uid, Serial serial, Map<String, String> row) {
        if (size == Order.MAX_ROWS || valueBytes > (long) MAX_COLUMN_MEGABYTES << 20) {
            throw TEXTS.badInput("tooLarge", Order.MAX_ROWS, MAX_COLUMN_MEGABYTES);
        }
        if (size == serials.length) {
            serials = Arrays.copyOf(serials, size + size / 2);
            sourceRows = Arrays.copyOf(sourceRows, serials.length);
        }
        byte[] uidBytes = uid.map(Uid::bytes).orElse(new byte[0]);
        uids.add(uidBytes);
        if (uid.isPresent()) {
            byUid.add(RowIndex.hash(uidBytes), size);
        }
        bySerial.add(RowIndex.hash(serial.bits()), size);
        for (int i = 0; i < columns.size(); i++) {
            byte[] value = row.getOrDefault(columns.get(i), "").getBytes(StandardCharsets.UTF_8);
            values.get(i).add(value);
            valueBytes += value.length;
        }
        serials[size] = serial.bits();
        sourceRows[size++] = sourceRow;
    }

    List<String> columns() {
        return columns;
    }

    int size() {
        return size;
    }

    long serial(int index) {
        return serials[index];
    }

    boolean hasUids() {
        return uids.byteCount() > 0;
    }

    OrderRow get(int index) {
        Objects.checkIndex(index, size);
        Map<String, String> row = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            byte[] value = values.get(i).get(index);
            if (value.length > 0) {
                row.put(columns.get(i), new String(value, StandardCharsets.UTF_8));
            }
        }
        Optional<Uid> uid =
                Optional.of(uids.get(index)).filter(bytes -> bytes.length > 0).map(Uid::of);
        return new OrderRow(
                index, sourceRows[index], uid, new Serial(serials[index]), Collections.unmodifiableMap(row));
    }

    Optional<OrderRow> find(Uid uid) {
        byte[] bytes = uid.bytes();
        return at(byUid.find(RowIndex.hash(bytes), index -> uids.holds(index, bytes)));
    }

    Optional<OrderRow> find(Serial serial) {
        return at(indexOf(serial.bits()));
    }

    /** Goes by serial and leaves out empty values, so that sorting the file or adding an empty column changes nothing. */
    Bytes digest() {
        MessageDigest digest = Bytes.sha256();
        long[] sorted = Arrays.copyOf(serials, size);
        Arrays.sort(sorted);
        for (long serial : sorted) {
            int index = indexOf(serial);
            update(digest, 'S', ByteBuffer.allocate(Long.BYTES).putLong(serial).array());
            update(digest, 'U', uids.get(index));
            for (int i = 0; i < columns.size(); i++) {
                byte[] value = values.get(i).get(index);
                if (value.length > 0) {
                    update(digest, 'C', columns.get(i).getBytes(StandardCharsets.UTF_8));
                    update(digest, 'V', value);
                }
            }
        }
        return Bytes.of(digest.digest());
    }

    private static void update(MessageDigest digest, char tag, byte[] value) {
        digest.update(ByteBuffer.allocate(1 + Integer.BYTES + value.length)
                .put((byte) tag)
                .putInt(value.length)
                .put(value)
                .array());
    }

    private int indexOf(long serial) {
        return bySerial.find(RowIndex.hash(serial), index -> serials[index] == serial);
    }

    private Optional<OrderRow> at(int index) {
        return index < 0 ? Optional.empty() : Optional.of(get(index));
    }
}
