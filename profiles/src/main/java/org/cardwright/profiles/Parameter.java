package org.cardwright.profiles;

import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.profiles.value.ValueType;

/**
 * A value that the scheme's registrar or the issuer assigns.
 *
 * @param example what a rehearsal uses when there is no default
 * @param optional production may leave it unset for as long as nothing asks for it, as with those of the desk
 * @param scheme the profiles that name the same scheme share this parameter's value, which is set once for them all
 */
public record Parameter(
        String name,
        ValueType type,
        Message description,
        Optional<String> defaultValue,
        Optional<String> example,
        boolean optional,
        Optional<String> scheme) {
    /** Whether it has no value in production until someone gives one. */
    public boolean isUnset() {
        return defaultValue.isEmpty();
    }

    /** The clean form of a typed value, or a refusal that names this parameter. */
    public String normalize(String typed) {
        try {
            return type.normalize(typed);
        } catch (Refusal misfit) {
            throw Texts.of(Parameter.class).badInput("parameter.misfit", name, misfit.message());
        }
    }
}
