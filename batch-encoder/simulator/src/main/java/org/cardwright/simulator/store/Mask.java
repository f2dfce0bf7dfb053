package org.cardwright.simulator.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.Arrays;
import org.cardwright.simulator.card.SimulatorException;

/**
 * Hides stored card keys from a search by xoring states with random bytes. The bytes lie beside the cards, so this is
 * masking and not protection. Their file also carries the folder's format version.
 */
final class Mask {
    private static final byte FORMAT = 1;
    private static final int LENGTH = 4096;

    private final byte[] pad;

    private Mask(byte[] pad) {
        this.pad = pad;
    }

    static Mask open(Path folder) throws IOException {
        Path file = folder.resolve("mask");
        if (!Files.exists(file)) {
            create(folder, file);
        }
        byte[] stored = Files.readAllBytes(file);
        if (stored.length > 0 && stored[0] > FORMAT) {
            throw new SimulatorException(
                    "The simulated cards in " + folder + " were stored by a newer Cardwright. Use that release.");
        }
        if (stored.length != 1 + LENGTH) {
            throw new IOException(file.getFileName() + " is damaged");
        }
        return new Mask(Arrays.copyOfRange(stored, 1, stored.length));
    }

    /** Masks or unmasks, into a new array. */
    byte[] apply(byte[] bytes) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = (byte) (bytes[i] ^ pad[i & (LENGTH - 1)]);
        }
        return result;
    }

    private static void create(Path folder, Path file) throws IOException {
        byte[] content = new byte[1 + LENGTH];
        new SecureRandom().nextBytes(content);
        content[0] = FORMAT;
        try (RandomAccessFile guard =
                        new RandomAccessFile(folder.resolve("lock").toFile(), "rw");
                FileLock lock = FileLocks.await(guard)) {
            if (!Files.exists(file)) {
                Files.move(Files.write(folder.resolve("mask.draft"), content), file, StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }
}
