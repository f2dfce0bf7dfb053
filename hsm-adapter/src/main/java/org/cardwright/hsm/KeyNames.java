package org.cardwright.hsm;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;

/** The rule for a key's name, and that name as one text: {@code jalisco/P v1}. */
public final class KeyNames {
    public static final Comparator<KeyId> ORDER =
            Comparator.comparing(KeyId::label).thenComparingInt(KeyId::version);

    private static final Texts TEXTS = Texts.of(KeyNames.class);
    private static final int LONGEST_LABEL = 100;
    private static final int LAST_VERSION = 65_535;
    private static final Pattern NAME =
            Pattern.compile("([A-Za-z0-9][A-Za-z0-9._/-]{0," + (LONGEST_LABEL - 1) + "}) v(0|[1-9][0-9]{0,4})");

    private KeyNames() {}

    public static Optional<KeyId> parse(String text) {
        Matcher name = NAME.matcher(text);
        return name.matches() && Integer.parseInt(name.group(2)) <= LAST_VERSION
                ? Optional.of(new KeyId(name.group(1), Integer.parseInt(name.group(2))))
                : Optional.empty();
    }

    /** Turns {@code LABEL:VERSION}, which is easier to type in a shell, into {@code LABEL vVERSION}. */
    public static String spelt(String typed) {
        return typed.strip().replaceFirst(":v?([0-9]+)$", " v$1");
    }

    /** Refuses a name that a vault would not store. */
    public static KeyId checked(KeyId id) {
        return parse(id.toString()).orElseThrow(() -> TEXTS.badInput("key.badName", id, LONGEST_LABEL, LAST_VERSION));
    }
}
