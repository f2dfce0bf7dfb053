package org.cardwright.authority.protocol;

import java.util.List;
import java.util.stream.Stream;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/** An authority's no. It travels as a code, so that each station shows it in its own language. */
public final class Denied extends Refusal {
    private static final Texts TEXTS = Texts.of(Denied.class);

    /**
     * As it travels.
     *
     * @param text in English, for a receiver that does not know the code
     */
    public record Notice(String denial, List<String> details, String text) {
        public Denied toRefusal() {
            return Stream.of(Denial.values())
                    .filter(known -> known.id().equals(denial) && known.details() == details.size())
                    .findFirst()
                    .map(known -> new Denied(known, details))
                    .orElseGet(() -> Denial.FAILED.with(text));
        }
    }

    private final Denial denial;
    private final transient List<String> details;

    Denied(Denial denial, List<String> details) {
        super(Kind.NOT_READY, TEXTS.get("denial." + denial.id(), details.toArray()));
        this.denial = denial;
        this.details = details;
    }

    /** The reason that a request in this state allows no card. */
    public static Denied because(String id, GrantState state, int approvals, String reason) {
        return switch (state) {
            case REFUSED -> Denial.REFUSED.with(id, reason);
            case REVOKED -> Denial.REVOKED.with(id, reason);
            case EXPIRED -> Denial.EXPIRED.with(id);
            case CLOSED -> Denial.CLOSED.with(id);
            case INCOMPLETE, PENDING, GRANTED -> Denial.PENDING.with(id, approvals);
        };
    }

    public Denial denial() {
        return denial;
    }

    public List<String> details() {
        return details;
    }

    public Notice notice() {
        return new Notice(denial.id(), details, message().toString());
    }
}
