package org.cardwright.ceremony.keyblock;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** How a key may leave, as a key block's header says it. */
public enum Exportability {
    NEVER('N'),
    /** Only inside a key block. */
    BLOCKS('E'),
    /** In weaker forms too, such as components. */
    ANY('S');

    private final char code;

    Exportability(char code) {
        this.code = code;
    }

    static Optional<Exportability> of(char code) {
        return Arrays.stream(values()).filter(each -> each.code == code).findFirst();
    }

    public char code() {
        return code;
    }

    public Message title() {
        return Texts.of(Exportability.class).get("export." + name().toLowerCase(Locale.ROOT));
    }
}
