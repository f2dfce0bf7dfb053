package org.cardwright.profiles.yaml;

import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** One thing that the profile check has to say about a line of a profile. */
public record Finding(Severity severity, int line, Message message) {
    private static final Texts TEXTS = Texts.of(Finding.class);

    /** Only an error keeps a profile from being used. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE;

        public Message title() {
            return TEXTS.get("severity." + name().toLowerCase(Locale.ROOT));
        }
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** Such as {@code line 12: error: ...}. */
    public Message describe() {
        return TEXTS.get("finding", line, severity.title(), message);
    }
}
