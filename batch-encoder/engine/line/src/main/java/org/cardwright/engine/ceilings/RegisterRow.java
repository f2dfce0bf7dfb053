package org.cardwright.engine.ceilings;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.authority.ceilings.RegisteredSam;

/** A line of the register as people see it: one for each allowance, or a bare one for a SAM that has none. */
public record RegisterRow(RegisteredSam sam, Optional<RegisteredSam.Allowance> allowance) {
    private static final String NONE = "-";

    public static List<RegisterRow> of(List<RegisteredSam> sams) {
        return sams.stream()
                .flatMap(sam -> sam.allowances().isEmpty()
                        ? Stream.of(new RegisterRow(sam, Optional.empty()))
                        : sam.allowances().stream().map(allowance -> new RegisterRow(sam, Optional.of(allowance))))
                .toList();
    }

    public String counter() {
        return allowance
                .map(RegisteredSam.Allowance::counter)
                .map(String::valueOf)
                .orElse(NONE);
    }

    public String ceiling() {
        return allowance.map(each -> Long.toString(each.ceiling())).orElse(NONE);
    }

    public String available() {
        return allowance.map(each -> Long.toString(each.available())).orElse(NONE);
    }

    public String kvc() {
        return sam.kvc() == null ? NONE : "%02X".formatted(sam.kvc());
    }
}
