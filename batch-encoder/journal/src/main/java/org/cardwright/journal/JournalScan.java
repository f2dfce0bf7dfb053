package org.cardwright.journal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a journal without holding it: beside the process that writes it, or when it is too damaged to be indexed. */
public final class JournalScan {
    /** A line's number, time and type lie within so many bytes of its start. */
    private static final int HEADING_BYTES = 128;

    private JournalScan() {}

    /**
     * The entries whose type starts with the prefix, oldest first. It reads the whole file, passes over unreadable lines,
     * and checks neither the chain nor the seals.
     */
    public static List<Entry> entries(Path folder, String typePrefix) {
        String marker = "\"type\":\"" + typePrefix;
        List<Entry> found = new ArrayList<>();
        try (LineReader reader = new LineReader(folder.resolve("journal.log"), 0)) {
            long offset = 0;
            for (byte[] line = reader.next(); line != null; line = reader.next()) {
                String heading = new String(line, 0, Math.min(line.length, HEADING_BYTES), StandardCharsets.ISO_8859_1);
                if (heading.contains(marker)) {
                    Lines.parse(offset, line)
                            .filter(entry -> entry.type().startsWith(typePrefix))
                            .ifPresent(found::add);
                }
                offset += line.length;
            }
        }
        return found;
    }
}
