package org.cardwright.journal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** The writing end of the journal's file. */
interface Disk extends AutoCloseable {
    /** Makes these bytes the file's content from the offset on, and returns once they would survive a power cut. */
    void write(long offset, byte[] bytes) throws IOException;

    @Override
    void close() throws IOException;

    /** Uses no channel, which an interrupt of any appending thread would close for all. */
    static Disk open(Path path) throws IOException {
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
        return new Disk() {
            @Override
            public void write(long offset, byte[] bytes) throws IOException {
                if (file.length() > offset) {
                    file.setLength(offset);
                }
                file.seek(offset);
                file.write(bytes);
                file.getFD().sync();
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }
}
