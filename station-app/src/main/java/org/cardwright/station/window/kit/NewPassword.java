package org.cardwright.station.window.kit;

import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.PasswordHash;

/** A new password, typed twice: {@code #password-new} and {@code #password-again}. */
public final class NewPassword {
    private static final Texts TEXTS = Texts.of(NewPassword.class);

    private final SecretField first = new SecretField();
    private final SecretField again = new SecretField();

    /** Adds its rows to the form. */
    public NewPassword(Form form) {
        form.field(TEXTS.get("password.new"), first)
                .field(TEXTS.get("password.again"), again)
                .hint(TEXTS.get("password.advice", PasswordHash.SHORTEST_PASSWORD));
    }

    /** Wipes both fields, and refuses if they differed. The caller wipes the result. */
    public Secret take() {
        try (Secret one = first.take();
                Secret other = again.take()) {
            if (!one.sameAs(other)) {
                first.requestFocus();
                throw TEXTS.badInput("password.differs");
            }
            return one.copy();
        }
    }
}
