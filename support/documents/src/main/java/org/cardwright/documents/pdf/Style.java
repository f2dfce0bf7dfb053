package org.cardwright.documents.pdf;

/** The kinds of text on a page. Sizes are in points; ink runs from 0, black, to 1, white. */
enum Style {
    TITLE(Typeface.BOLD, 20, 0),
    HEADING(Typeface.BOLD, 12.5f, 0),
    BODY(Typeface.REGULAR, 10, 0),
    LABEL(Typeface.REGULAR, 10, 0.35f),
    NOTE(Typeface.REGULAR, 8.5f, 0.35f),
    COLUMN(Typeface.BOLD, 8.5f, 0),
    CELL(Typeface.REGULAR, 8.5f, 0),
    /** Small enough for a SHA-256 to fit on one line beside its label. */
    CODE(Typeface.MONOSPACED, 8.75f, 0),
    GROUPS(Typeface.MONOSPACED, 16, 0);

    final Typeface typeface;
    final float size;
    final float ink;

    Style(Typeface typeface, float size, float ink) {
        this.typeface = typeface;
        this.size = size;
        this.ink = ink;
    }

    float leading() {
        return size * 1.4f;
    }
}
