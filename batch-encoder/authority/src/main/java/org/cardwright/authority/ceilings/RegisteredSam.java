package org.cardwright.authority.ceilings;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/**
 * What the register holds about one SAM. Each change stores the whole of it again.
 *
 * @param kvc the version of a SAM-C1's reloading key, which a request does not carry
 */
public record RegisteredSam(
        Uid serial, String holder, State state, @Nullable Integer kvc, List<Allowance> allowances) {
    /** Only an enabled SAM is answered. */
    public enum State {
        ENABLED,
        BLOCKED,
        STOLEN;

        @JsonValue
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        public Message title() {
            return Texts.of(State.class).get("state." + id());
        }
    }

    /**
     * One counter's account.
     *
     * @param counter absent until an officer, or else the first request that is granted, names it
     * @param ceiling what the SAM has, or has been sent
     * @param available the increase that is still to be given
     * @param sent the ceiling went out in an answer, which may have been lost
     */
    public record Allowance(@Nullable Integer counter, long ceiling, long available, boolean sent) {}

    /** That counter's account, or else the one that no counter has yet. */
    public Optional<Allowance> allowance(int counter) {
        return allowances.stream()
                .filter(allowance -> Objects.equals(allowance.counter(), counter))
                .findFirst()
                .or(() -> allowances.stream()
                        .filter(allowance -> allowance.counter() == null)
                        .findFirst());
    }

    RegisteredSam with(Optional<Allowance> old, Allowance changed) {
        List<Allowance> all = new ArrayList<>(allowances);
        old.ifPresentOrElse(was -> all.set(all.indexOf(was), changed), () -> all.add(changed));
        return new RegisteredSam(serial, holder, state, kvc, List.copyOf(all));
    }
}
