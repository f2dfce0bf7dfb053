package org.cardwright.authority.ceilings;

import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;

/** The register's answer to a wish for a higher ceiling. */
public sealed interface Ruling {
    /**
     * The SAM may have this ceiling.
     *
     * @param spent how much of the allowance it took; zero when an earlier answer is given again
     */
    record Granted(long ceiling, long spent, int kvc) implements Ruling {}

    /** It may not. */
    enum Refused implements Ruling {
        UNKNOWN,
        BLOCKED,
        STOLEN,
        REVOKED,
        OTHER_COUNTER,
        EXHAUSTED,
        WOULD_LOWER;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** The cause and the remedy. */
        public Message explain(Uid serial) {
            return Texts.of(Ruling.class).get("refused." + id(), serial);
        }
    }
}
