package org.cardwright.station.window.kit;

import java.util.concurrent.Callable;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.PasswordHash;

/** A new password, typed twice: {@code #password-new} and {@code #password-new-again}. */
public final class NewPassword {
    private static final Texts TEXTS = Texts.of(NewPassword.class);

    private final SecretField first = new SecretField();
    private final SecretField again = new SecretField();

    /** Adds its rows to the form. */
    public NewPassword(Form form) {
        this(form, TEXTS.get("password.new"), TEXTS.get("password.advice", PasswordHash.SHORTEST_PASSWORD));
    }

    /** For another new secret, such as a PIN. The fields get their ids from the label. */
    public NewPassword(Form form, Message label, Message advice) {
        form.field(label, first).field(TEXTS.get("password.again"), again).hint(advice);
        again.setId(first.getId() + "-again");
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

    /** As {@link #take}, and returns the hashing to run in the background. */
    public Callable<PasswordHash> hashFor(String name) {
        Secret password = take();
        return () -> {
            try (password) {
                return PasswordHash.of(name, password);
            }
        };
    }
}
