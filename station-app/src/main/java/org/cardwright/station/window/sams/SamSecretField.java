package org.cardwright.station.window.sams;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.SecretField;

/** The row of a form for a SAM's unlock secret or host key, which may stay blank. */
final class SamSecretField {
    private static final Texts TEXTS = Texts.of(SamSecretField.class);

    private final SecretField field = new SecretField();

    Form addTo(Form form) {
        return form.field(TEXTS.get("secret"), field).hint(TEXTS.get("secret.hint"));
    }

    /** Empties the field now, and gives background work after which the secret is wiped. */
    <T> Callable<T> lend(Function<Optional<Secret>, T> work) {
        Secret secret;
        try (Secret typed = field.take()) {
            secret = SamOffice.fromHex(typed);
        }
        return () -> {
            try (secret) {
                return work.apply(Optional.of(secret).filter(given -> given.length() > 0));
            }
        };
    }
}
