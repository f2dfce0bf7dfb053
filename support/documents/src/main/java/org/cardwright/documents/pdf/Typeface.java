package org.cardwright.documents.pdf;

import java.io.InputStream;
import java.util.Objects;

/** The fonts that the product carries, so that pages and the window look the same on every machine. */
public enum Typeface {
    REGULAR("roboto/Roboto-Regular"),
    BOLD("roboto/Roboto-Bold"),
    MONOSPACED("jetbrains_mono/JetBrainsMono-Regular");

    private final String file;

    Typeface(String file) {
        this.file = file;
    }

    /** The TrueType file. */
    public InputStream open() {
        return Objects.requireNonNull(
                Typeface.class.getResourceAsStream("/com/formdev/flatlaf/fonts/" + file + ".ttf"));
    }
}
