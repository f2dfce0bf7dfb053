package org.cardwright.station.cli;

import java.util.Locale;

/** The values of a {@code --language} option. */
public enum PaperLanguage {
    EN,
    ES,
    PT;

    public Locale locale() {
        return Locale.forLanguageTag(name());
    }
}
