package org.cardwright.station.cli.authority;

import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.profiles.Authorizer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Which of a profile's authorizers is meant. Declare it as a {@code @Mixin}. */
public final class RoleOption {
    @Option(
            names = "--role",
            paramLabel = "ROLE",
            converter = ById.class,
            description = "authority (the default) or credit-manager.")
    private @Nullable Authorizer role;

    static final class ById implements ITypeConverter<Authorizer> {
        @Override
        public Authorizer convert(String id) {
            return Stream.of(Authorizer.values())
                    .filter(known -> known.id().equalsIgnoreCase(id))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("a role is authority or credit-manager"));
        }
    }

    Optional<Authorizer> named() {
        return Optional.ofNullable(role);
    }

    public Authorizer role() {
        return named().orElse(Authorizer.AUTHORITY);
    }
}
