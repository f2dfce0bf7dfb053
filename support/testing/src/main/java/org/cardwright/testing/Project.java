package org.cardwright.testing;

import java.nio.file.Path;
import java.util.Objects;

/** Where the checkout under test is. */
public final class Project {
    private Project() {}

    public static Path root() {
        return Path.of(Objects.requireNonNull(System.getProperty("cardwright.root"), "The build sets cardwright.root"));
    }

    /** True under {@code ./check --long}, where campaigns run at their full size. */
    public static boolean longRun() {
        return System.getenv("CARDWRIGHT_LONG") != null;
    }
}
