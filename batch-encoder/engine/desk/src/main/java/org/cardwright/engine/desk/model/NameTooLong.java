package org.cardwright.engine.desk.model;

import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/** The name does not fit the card. The message leaves the name out, since it may be logged; show {@link #cut()}. */
public final class NameTooLong extends Refusal {
    private final transient String cut;

    private NameTooLong(String cut) {
        super(Kind.BAD_INPUT, Texts.of(NameTooLong.class).get("name.tooLong", cut.codePointCount(0, cut.length())));
        this.cut = cut;
    }

    /** The name as the field takes it, which may be cut only if the agent has accepted that. */
    public static String fit(String name, org.cardwright.profiles.field.Field field, boolean mayCut) {
        String whole = java.text.Normalizer.normalize(name.strip(), java.text.Normalizer.Form.NFC);
        String cut = field.cut(whole).stripTrailing();
        if (!cut.equals(whole) && !mayCut) {
            throw new NameTooLong(cut);
        }
        return cut;
    }

    /** What the card would hold. */
    public String cut() {
        return cut;
    }
}
