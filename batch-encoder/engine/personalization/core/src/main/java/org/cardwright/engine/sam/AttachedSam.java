package org.cardwright.engine.sam;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.Home;
import org.cardwright.profiles.Chip;
import org.jspecify.annotations.Nullable;

/**
 * One of the station's own SAMs, as stored in {@code sams/SERIAL.json}.
 *
 * @param reader the PC/SC reader in which it sits; absent for a rehearsal's simulated SAM
 */
public record AttachedSam(
        int format, Uid serial, Chip chip, @Nullable String reader, boolean master) {
    private static final int FORMAT = 1;
    private static final String FOLDER = "sams";
    private static final String ENDING = ".json";

    public static AttachedSam of(Uid serial, Chip chip, @Nullable String reader, boolean master) {
        return new AttachedSam(FORMAT, serial, chip, reader, master);
    }

    /** By serial. It needs no lock, and talks to no SAM. */
    public static List<AttachedSam> allIn(Home home) {
        Path folder = home.file(FOLDER);
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ENDING))
                    .sorted()
                    .map(file -> Json.load(file, AttachedSam.class, FORMAT))
                    .toList();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(folder, e);
        }
    }

    /** The name of its unlock secret or host key among the station's {@link ConnectionSecrets}. */
    public static String secretName(Uid serial) {
        return "sam " + serial;
    }

    public boolean simulated() {
        return reader == null;
    }

    /** Its reader's name, or that it is simulated. */
    public Message place() {
        return reader == null ? Texts.of(AttachedSam.class).get("simulated") : Message.verbatim(reader);
    }

    void storeIn(Home home) {
        Json.store(home.subfolder(FOLDER).resolve(serial + ENDING), this);
    }

    void removeFrom(Home home) {
        Path file = home.file(FOLDER).resolve(serial + ENDING);
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(file, e);
        }
    }
}
