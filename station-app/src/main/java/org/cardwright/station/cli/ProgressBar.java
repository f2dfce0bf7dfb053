package org.cardwright.station.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One line of progress: redrawn in place for a person, and repeated seldom for a log. */
final class ProgressBar {
    private static final int WIDTH = 24;
    private static final Duration REDRAW = Duration.ofMillis(100);
    private static final Duration REPEAT = Duration.ofSeconds(5);

    private final PrintStream err;
    private final boolean inPlace;
    private long drawnAt;
    private boolean drawn;
    private String onScreen = "";
    private @Nullable Supplier<String> undrawn;

    ProgressBar(PrintStream err, boolean inPlace) {
        this.err = err;
        this.inPlace = inPlace;
    }

    synchronized void show(String label, long done, long total, String remark) {
        undrawn = () -> line(label, done, total, remark);
        if (!drawn || System.nanoTime() - drawnAt >= (inPlace ? REDRAW : REPEAT).toNanos()) {
            draw();
        }
    }

    /** Leaves the last state standing, and frees the line. */
    synchronized void end() {
        draw();
        if (drawn && inPlace) {
            err.println();
        }
        drawn = false;
        onScreen = "";
    }

    private void draw() {
        if (undrawn == null) {
            return;
        }
        String line = undrawn.get();
        if (inPlace) {
            err.print("\r" + line + " ".repeat(Math.max(0, onScreen.length() - line.length())));
        } else if (!line.equals(onScreen)) {
            err.println(line);
        }
        onScreen = line;
        undrawn = null;
        drawn = true;
        drawnAt = System.nanoTime();
    }

    private static String line(String label, long done, long total, String remark) {
        if (total <= 0) {
            return (label + " " + done + " " + remark).strip();
        }
        int filled = (int) (WIDTH * Math.min(1.0, (double) done / total));
        String amount = remark.isEmpty() ? Math.min(100, 100 * done / total) + "%" : remark;
        return label + " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + amount;
    }
}
