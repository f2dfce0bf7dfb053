package org.cardwright.ceremony.register;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.jspecify.annotations.Nullable;

/** A home's key register. Reading takes no lock, and parses the file only when it has changed. Thread-safe. */
public final class RegisterFile {
    private record Read(List<Object> stamp, KeyRegister register) {}

    private final Path file;
    private volatile @Nullable Read last;

    public RegisterFile(Path home) {
        this.file = home.resolve("keys.json");
    }

    public KeyRegister read() {
        if (!Files.exists(file)) {
            return KeyRegister.EMPTY;
        }
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            List<Object> stamp = List.of(now.lastModifiedTime(), now.size(), String.valueOf(now.fileKey()));
            Read known = last;
            if (known == null || !known.stamp().equals(stamp)) {
                known = new Read(stamp, KeyRegister.read(file));
                last = known;
            }
            return known.register();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    public void write(KeyRegister register) {
        Json.store(file, register);
        last = null;
    }
}
