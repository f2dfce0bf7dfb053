package org.cardwright.station.window.kit;

import java.text.NumberFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cardwright.common.Message;
import org.jspecify.annotations.Nullable;

/** The window's language, and how it writes texts, numbers and times. */
public enum Language {
    ENGLISH("en", "English"),
    SPANISH("es-MX", "Español"),
    PORTUGUESE("pt-BR", "Português");

    // Year first in every language: 03/04 means different days to the people who share a station.
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static volatile Language current = ENGLISH;

    private final String tag;
    private final String ownName;

    Language(String tag, String ownName) {
        this.tag = tag;
        this.ownName = ownName;
    }

    public static Language current() {
        return current;
    }

    static Language ofDesktop() {
        return Arrays.stream(values())
                .filter(language -> language.tag.startsWith(Locale.getDefault().getLanguage()))
                .findFirst()
                .orElse(ENGLISH);
    }

    /** A message in the current language, a count with its digits grouped, a local time, or anything as it prints. */
    public static String text(@Nullable Object value) {
        if (value instanceof Message message) {
            return message.in(locale());
        }
        if (value instanceof Instant time) {
            return TIME.format(time.atZone(ZoneId.systemDefault()));
        }
        if (value instanceof Long || value instanceof Integer) {
            return NumberFormat.getIntegerInstance(locale()).format(value);
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(Language::text).collect(Collectors.joining(", "));
        }
        return value == null ? "" : value.toString();
    }

    public static Locale locale() {
        return Locale.forLanguageTag(current.tag);
    }

    public String ownName() {
        return ownName;
    }

    static void use(Language language) {
        current = language;
        // The toolkit's own controls, such as the date picker, take their words from here.
        Locale.setDefault(Locale.Category.DISPLAY, locale());
    }
}
