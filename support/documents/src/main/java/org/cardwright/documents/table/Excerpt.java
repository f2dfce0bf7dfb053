package org.cardwright.documents.table;

/** A user's text, made fit to quote in a message. */
public final class Excerpt {
    private static final int MAX_CHARACTERS = 40;

    private Excerpt() {}

    public static String of(String text) {
        StringBuilder excerpt = new StringBuilder();
        text.codePoints()
                .limit(MAX_CHARACTERS)
                .forEach(c -> excerpt.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        return excerpt.length() < text.length() ? excerpt + "…" : excerpt.toString();
    }
}
