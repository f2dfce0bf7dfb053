package org.cardwright.engine.home;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;

/**
 * The names that people gave this station's readers, as stored in {@code readers.json}.
 *
 * <p>pcscd numbers readers of one model in the order in which they were plugged in, as in {@code Model (serial) 01 00}.
 * Where the reader reports a serial, its name follows the serial and that number is ignored. Where it does not, the
 * number is all there is, and two such readers may change places.
 *
 * @param names by the part of the system's name that identifies the reader
 */
public record ReaderNames(int format, Map<String, String> names) {
    private static final Texts TEXTS = Texts.of(ReaderNames.class);
    private static final int FORMAT = 1;
    private static final String FILE = "readers.json";
    private static final int LONGEST_NAME = 24;
    private static final Pattern NAME = Pattern.compile("[^\\p{C}]{0," + LONGEST_NAME + "}");
    private static final Pattern WITH_SERIAL = Pattern.compile("(.+ \\([^()]+\\)) \\p{XDigit}{2}( \\p{XDigit}{2})");
    private static final Pattern NUMBERED = Pattern.compile("(.+?) (?:\\p{XDigit}{2}( \\p{XDigit}{2})|\\d+)");

    public static ReaderNames load(Home home) {
        Path file = home.file(FILE);
        return Files.exists(file) ? Json.load(file, ReaderNames.class, FORMAT) : new ReaderNames(FORMAT, Map.of());
    }

    public void store(Home home) {
        Json.store(home.file(FILE), this);
    }

    /** The given name, or else the system's. */
    public String nameOf(String systemName) {
        return names.getOrDefault(identity(systemName), systemName);
    }

    /** An empty name takes the reader's away. */
    public ReaderNames with(String systemName, String name) {
        Map<String, String> changed = new TreeMap<>(names);
        changed.remove(identity(systemName));
        if (!NAME.matcher(name).matches()) {
            throw TEXTS.badInput("reader.badName", LONGEST_NAME);
        }
        // The name moves with its label, as when a broken reader is replaced.
        changed.values().removeIf(name::equalsIgnoreCase);
        if (!name.isEmpty()) {
            changed.put(identity(systemName), name);
        }
        return new ReaderNames(format, changed);
    }

    /** Whether another of these readers differs from this one by nothing but the order of plugging in. */
    static boolean hasTwin(String systemName, List<String> systemNames) {
        return systemNames.stream()
                .anyMatch(
                        other -> !other.equals(systemName) && unnumbered(other).equals(unnumbered(systemName)));
    }

    private static String identity(String systemName) {
        Matcher parts = WITH_SERIAL.matcher(systemName);
        // Some makers give every unit a serial of zeros.
        boolean hasSerial = parts.matches() && !parts.group(1).matches(".*\\(0+\\)");
        return hasSerial ? parts.group(1) + parts.group(2) : systemName;
    }

    private static String unnumbered(String systemName) {
        Matcher parts = NUMBERED.matcher(systemName);
        return parts.matches() ? parts.group(1) + Objects.requireNonNullElse(parts.group(2), "") : systemName;
    }
}
