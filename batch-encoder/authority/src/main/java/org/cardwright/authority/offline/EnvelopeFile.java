package org.cardwright.authority.offline;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Clock;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.cardwright.authority.wire.Dropped;
import org.cardwright.authority.wire.Envelope;
import org.cardwright.authority.wire.Header;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/** A file of annex X messages, one to a line. They are authenticated like any other, but may be of any age. */
final class EnvelopeFile implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(EnvelopeFile.class);
    private static final int CHUNK = 1 << 16;

    /** Writes the messages of one sender to one receiver. */
    static final class Writer {
        private final OutputStream out;
        private final IntFunction<Header> header;
        private final MessagingKey key;
        private final MessageDigest written = Bytes.sha256();

        Writer(OutputStream out, String from, String to, MessagingKey key, Clock clock) {
            this.out = out;
            this.header = eventType -> Header.of(eventType, from, to, clock.instant());
            this.key = key;
        }

        void write(int eventType, Object payload) throws IOException {
            byte[] line = Envelope.seal(header.apply(eventType), payload, null, key);
            written.update(line);
            out.write(line);
            out.write('\n');
        }

        /** SHA-256 of the lines so far, without their line ends. */
        byte[] digest() {
            return written.digest();
        }
    }

    private final Path file;
    private final RandomAccessFile in;

    EnvelopeFile(Path file) {
        this.file = file;
        try {
            // This names a missing file better than RandomAccessFile does.
            Files.size(file);
            this.in = new RandomAccessFile(file.toFile(), "r");
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    long position() {
        try {
            return in.getFilePointer();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    /** The line that starts there, without its end; empty at the end of the file. */
    Optional<byte[]> lineAt(long position) {
        try {
            in.seek(position);
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            byte[] chunk = new byte[CHUNK];
            for (int read = in.read(chunk); read > 0 && line.size() <= Envelope.MAX_BYTES; read = in.read(chunk)) {
                int end = 0;
                while (end < read && chunk[end] != '\n') {
                    end++;
                }
                line.write(chunk, 0, end);
                if (end < read) {
                    in.seek(position + line.size() + 1);
                    break;
                }
            }
            // Mail and Windows may have added a carriage return.
            byte[] bytes = line.toByteArray();
            int length = bytes.length > 0 && bytes[bytes.length - 1] == '\r' ? bytes.length - 1 : bytes.length;
            return length == 0 ? Optional.empty() : Optional.of(Arrays.copyOf(bytes, length));
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    Optional<byte[]> nextLine() {
        return lineAt(position());
    }

    Refusal incomplete() {
        return TEXTS.badInput("file.incomplete", file);
    }

    /** Reads the file, and turns a dropped line into a journal entry and a refusal that names the file. */
    <T> T read(Consumer<Dropped> drops, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (Dropped dropped) {
            drops.accept(dropped);
            throw TEXTS.badInput("file.dropped", file, dropped.message());
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }
}
