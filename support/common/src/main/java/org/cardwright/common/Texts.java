package org.cardwright.common;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The wording of one package: {@code messages.properties} beside its classes, with {@code messages_es} and
 * {@code messages_pt}. A package with few texts keeps them in a package above it: the nearest bundle with the key wins.
 */
public final class Texts {
    private final String bundle;

    private Texts(String bundle) {
        this.bundle = bundle;
    }

    public static Texts of(Class<?> inPackage) {
        return new Texts(inPackage.getPackageName() + ".messages");
    }

    public Message get(String key, @Nullable Object... arguments) {
        return new Message(
                bundle,
                key,
                Arrays.stream(arguments)
                        .map(argument -> Objects.requireNonNullElse(argument, "?"))
                        .toList());
    }

    public Refusal badInput(String key, @Nullable Object... arguments) {
        return new Refusal(Refusal.Kind.BAD_INPUT, get(key, arguments));
    }

    public Refusal notReady(String key, @Nullable Object... arguments) {
        return new Refusal(Refusal.Kind.NOT_READY, get(key, arguments));
    }

    public Refusal checkFailed(String key, @Nullable Object... arguments) {
        return new Refusal(Refusal.Kind.CHECK_FAILED, get(key, arguments));
    }
}
