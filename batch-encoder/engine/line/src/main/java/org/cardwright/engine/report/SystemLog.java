package org.cardwright.engine.report;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.regex.Pattern;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Role;
import org.cardwright.engine.home.Home;

/**
 * The technical log, {@code system.log} in the home, with one older part beside it. Each record is one appended write,
 * so several processes can share the file.
 */
public final class SystemLog extends Handler {
    private static final String FILE = "system.log";
    private static final String OLDER = "system.log.1";
    private static final int PART_BYTES = 2 << 20;
    private static final int LONGEST_LINE = 2000;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final String OWN = "org.cardwright.";

    private final Supplier<Path> homeFolder;

    SystemLog(Supplier<Path> homeFolder) {
        this.homeFolder = homeFolder;
    }

    /** Sends all logging of this process to the home, and none to the terminal. */
    public static void install(Supplier<Path> homeFolder) {
        LogManager.getLogManager().reset();
        Logger.getLogger("").addHandler(new SystemLog(homeFolder));
    }

    /** The last lines, oldest first. */
    public static List<String> tail(Actor actor, Home home, int lines) {
        actor.require(Role.values());
        List<String> all = new ArrayList<>();
        for (Path part : List.of(home.file(OLDER), home.file(FILE))) {
            try {
                if (Files.exists(part)) {
                    new String(Files.readAllBytes(part), StandardCharsets.UTF_8)
                            .lines()
                            .forEach(all::add);
                }
            } catch (IOException e) {
                throw DurableFiles.cannotRead(part, e);
            }
        }
        return List.copyOf(all.subList(Math.max(0, all.size() - lines), all.size()));
    }

    @Override
    public synchronized void publish(LogRecord record) {
        boolean own = String.valueOf(record.getLoggerName()).startsWith(OWN);
        if (!own && record.getLevel().intValue() < Level.WARNING.intValue()) {
            return;
        }
        Path folder = homeFolder.get();
        if (Home.existsAt(folder)) {
            append(folder, format(record));
        } else if (own && record.getLevel().equals(Level.SEVERE)) {
            System.err.print(format(record));
        }
    }

    private void append(Path folder, String text) {
        Path file = folder.resolve(FILE);
        try {
            if (Files.exists(file) && Files.size(file) > PART_BYTES) {
                Files.move(file, folder.resolve(OLDER), StandardCopyOption.REPLACE_EXISTING);
            }
            // A stream, since a channel would lose the record of a thread that has been interrupted.
            if (!Files.exists(file)) {
                Files.createFile(file, DurableFiles.ownerOnly());
            }
            try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
                out.write(text.getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            // A full disk is reported by the journal, in better words; the log must not add a failure of its own.
        }
    }

    /** Only a record's first line starts at the margin, so no logged text can pose as another record. */
    private static String format(LogRecord record) {
        String source = String.valueOf(record.getLoggerName());
        StringBuilder text = new StringBuilder(line("%s %s %s: %s"
                .formatted(
                        record.getInstant().truncatedTo(ChronoUnit.SECONDS),
                        record.getLevel(),
                        source.substring(source.lastIndexOf('.') + 1),
                        new SimpleFormatter().formatMessage(record))));
        if (record.getThrown() != null) {
            StringWriter stack = new StringWriter();
            record.getThrown().printStackTrace(new PrintWriter(stack));
            stack.toString().lines().forEach(frame -> text.append(line("    " + frame.strip())));
        }
        return text.toString();
    }

    private static String line(String text) {
        return CONTROL.matcher(text.substring(0, Math.min(text.length(), LONGEST_LINE)))
                        .replaceAll(" ") + "\n";
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
