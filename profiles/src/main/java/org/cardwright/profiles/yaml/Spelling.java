package org.cardwright.profiles.yaml;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Says what a mistyped word may have been meant as. */
public final class Spelling {
    private static final Texts TEXTS = Texts.of(Spelling.class);
    private static final int MAX_EDITS = 2;
    private static final int MAX_LISTED = 24;

    private Spelling() {}

    /** A sentence that names the closest known word, or lists them when none is close. */
    public static Message hint(String word, Collection<String> known) {
        if (known.isEmpty()) {
            return TEXTS.get("hint.none");
        }
        String typed = word.toLowerCase(Locale.ROOT);
        int allowed = Math.min(MAX_EDITS, typed.length() / 2);
        return known.stream()
                .filter(candidate -> Math.abs(candidate.length() - typed.length()) <= allowed)
                .filter(candidate -> edits(typed, candidate) <= allowed)
                .min(Comparator.comparingInt(candidate -> edits(typed, candidate)))
                .map(closest -> TEXTS.get("hint.closest", closest))
                .orElseGet(() ->
                        TEXTS.get("hint.all", known.stream().limit(MAX_LISTED).toList()));
    }

    private static int edits(String typed, String candidate) {
        String wanted = candidate.toLowerCase(Locale.ROOT);
        int[] row = IntStream.rangeClosed(0, wanted.length()).toArray();
        for (int i = 1; i <= typed.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= wanted.length(); j++) {
                int replaced = diagonal + (typed.charAt(i - 1) == wanted.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[wanted.length()];
    }
}
