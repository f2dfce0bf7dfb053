package org.cardwright.simulator.desfire;

import java.util.Arrays;
import java.util.Objects;
import org.cardwright.simulator.card.StateWriter;
import org.jspecify.annotations.Nullable;

/** A standard file, which is written at once, or a backup file, which is written on commit. */
final class DataFile extends CardFile {
    private byte[] content;
    private byte @Nullable [] mirror;

    DataFile(int type, byte[] content) {
        super(type);
        this.content = content;
    }

    /** A length of zero reads to the end. */
    byte[] read(int offset, int length) {
        requireWithin(offset, Math.max(length, 1));
        return Arrays.copyOfRange(content, offset, length == 0 ? content.length : offset + length);
    }

    void requireWithin(int offset, int length) {
        Status.BOUNDARY_ERROR.unless(offset + length <= content.length);
    }

    void write(int offset, byte[] data) {
        if (type == BACKUP && mirror == null) {
            mirror = content.clone();
        }
        System.arraycopy(data, 0, mirror == null ? content : mirror, offset, data.length);
    }

    @Override
    byte[] ownSettings() {
        return Wire.bytes(content.length, 3);
    }

    @Override
    boolean changed() {
        return mirror != null;
    }

    @Override
    void commit() {
        content = Objects.requireNonNullElse(mirror, content);
        abort();
    }

    @Override
    void abort() {
        mirror = null;
    }

    @Override
    void saveContent(StateWriter out) {
        out.bytes(content);
    }
}
