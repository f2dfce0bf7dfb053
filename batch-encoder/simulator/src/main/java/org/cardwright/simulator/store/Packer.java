package org.cardwright.simulator.store;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Compresses a masked state for the archive, and masks it again. */
final class Packer implements AutoCloseable {
    private final Mask mask;
    private final Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
    private final Inflater inflater = new Inflater(true);
    private final byte[] buffer = new byte[2 * Entry.MAX_SIZE];

    Packer(Mask mask) {
        this.mask = mask;
    }

    synchronized Entry pack(Entry entry) {
        deflater.reset();
        deflater.setInput(mask.apply(entry.payload()));
        deflater.finish();
        return entry.withPayload(mask.apply(Arrays.copyOf(buffer, deflater.deflate(buffer))));
    }

    synchronized Entry unpack(Entry entry) throws IOException {
        inflater.reset();
        inflater.setInput(mask.apply(entry.payload()));
        try {
            return entry.withPayload(mask.apply(Arrays.copyOf(buffer, inflater.inflate(buffer))));
        } catch (DataFormatException e) {
            throw new IOException("the mask is not the one they were stored with", e);
        }
    }

    @Override
    public synchronized void close() {
        deflater.end();
        inflater.end();
    }
}
