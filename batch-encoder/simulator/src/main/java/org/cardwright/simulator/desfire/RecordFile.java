package org.cardwright.simulator.desfire;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.jspecify.annotations.Nullable;

/** A linear file, which fills up, or a cyclic one, which keeps one record fewer than it was created with. */
final class RecordFile extends CardFile {
    private final int recordSize;
    private final int created;
    private final List<byte[]> oldestFirst = new ArrayList<>();
    private byte @Nullable [] draft;
    private boolean clearing;

    RecordFile(int type, int recordSize, int created) {
        super(type);
        Status.BAD_PARAMETER.unless(recordSize > 0 && created >= (type == CYCLIC ? 2 : 1));
        this.recordSize = recordSize;
        this.created = created;
    }

    /** Skips the {@code newer} newest records and answers oldest first. A count of zero reads all the rest. */
    byte[] read(int newer, int count) {
        int end = oldestFirst.size() - newer;
        Status.BOUNDARY_ERROR.unless(end > 0 && count <= end);
        return Wire.join(oldestFirst.subList(count == 0 ? 0 : end - count, end).toArray(byte[][]::new));
    }

    void requireRoom(int offset, int length) {
        Status.PERMISSION_DENIED.unless(!clearing);
        Status.BOUNDARY_ERROR.unless(offset + length <= recordSize && oldestFirst.size() < created);
    }

    /** All writes of one transaction fill the same record. */
    void write(int offset, byte[] data) {
        if (draft == null) {
            draft = new byte[recordSize];
        }
        System.arraycopy(data, 0, draft, offset, data.length);
    }

    void clear() {
        draft = null;
        clearing = true;
    }

    @Override
    byte[] ownSettings() {
        return Wire.join(Wire.bytes(recordSize, 3), Wire.bytes(created, 3), Wire.bytes(oldestFirst.size(), 3));
    }

    @Override
    boolean changed() {
        return clearing || draft != null;
    }

    @Override
    void commit() {
        if (clearing) {
            oldestFirst.clear();
        } else if (draft != null) {
            oldestFirst.add(draft);
        }
        if (type == CYCLIC && oldestFirst.size() == created) {
            oldestFirst.remove(0);
        }
        abort();
    }

    @Override
    void abort() {
        draft = null;
        clearing = false;
    }

    @Override
    void saveContent(StateWriter out) {
        out.number(recordSize).number(created).number(oldestFirst.size());
        oldestFirst.forEach(out::bytes);
    }

    static RecordFile loadContent(int type, StateReader in) {
        RecordFile file = new RecordFile(type, in.number(), in.number());
        for (int left = in.number(); left > 0; left--) {
            file.oldestFirst.add(in.bytes());
        }
        return file;
    }
}
