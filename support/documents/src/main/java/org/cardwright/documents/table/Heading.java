package org.cardwright.documents.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A column that a reader looks for, under its name or any alias, whatever the case, accents, spaces and punctuation. A
 * later heading of the same name holds less certain words, which count only where the earlier one is absent.
 */
public record Heading(String name, List<String> aliases) {
    private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}]");

    public static Heading of(String name, String... aliases) {
        return new Heading(name, List.of(aliases));
    }

    Stream<String> spellings() {
        return Stream.concat(Stream.of(name), aliases.stream()).map(Heading::fold);
    }

    static String fold(String text) {
        return IGNORED.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
