package org.cardwright.engine.access;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cardwright.common.Json;

/** The machines of a home as {@code machines.json} has them. A machine's number is its place in the file. */
public final class MachineFile {
    /** The type of the journal entry with a machine's {@code number}, its name and its {@code tokenDigest}. */
    public static final String ADDED = "machine.added";

    /** The type of the entry with the same fields that says its token has ended. */
    public static final String REVOKED = "machine.revoked";

    private static final int FORMAT = 1;

    record Stored(int format, List<Machine> machines) {}

    private final Path file;

    public MachineFile(Path homeFolder) {
        this.file = homeFolder.resolve("machines.json");
    }

    /** The fields of the journal's entries about a machine. */
    public static Map<String, String> fieldsOf(int number, Machine machine) {
        return Map.of(
                "number",
                Integer.toString(number),
                "machine",
                machine.name(),
                "tokenDigest",
                machine.tokenDigest().toString());
    }

    /** Revoked ones included, oldest first. */
    public List<Machine> load() {
        return Files.exists(file) ? Json.load(file, Stored.class, FORMAT).machines() : List.of();
    }

    public void store(List<Machine> machines) {
        Json.store(file, new Stored(FORMAT, machines));
    }
}
