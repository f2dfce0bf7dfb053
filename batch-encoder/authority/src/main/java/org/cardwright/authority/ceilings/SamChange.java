package org.cardwright.authority.ceilings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;

/**
 * What an officer says about a SAM. Whatever is absent stays as it is.
 *
 * @param increase replaces the available increase, so that saying it twice gives no more than saying it once
 * @param ceiling the ceiling that the SAM has now
 */
public record SamChange(
        Uid serial,
        Optional<RegisteredSam.State> state,
        Optional<String> holder,
        Optional<Long> increase,
        Optional<Integer> counter,
        Optional<Long> ceiling,
        Optional<Integer> kvc) {
    private static final Texts TEXTS = Texts.of(SamChange.class);
    private static final int SAM_C1_SERIAL = 4;
    private static final int OTHER_SERIAL = 7;
    private static final int MAX_HOLDER = 200;
    private static final int LAST_COUNTER = 26;
    private static final long HIGHEST_C1_CEILING = 0xFFFFFA;
    private static final long HIGHEST_OTHER_CEILING = 0xFFFFFFFFL;

    /**
     * What holds for a SAM that is new to the register, where the officer says nothing.
     *
     * @param counter its counter of loads, known for a SAM that this issuer personalized
     * @param usualCounter the counter of loads in this scheme's SAMs
     * @param ceilings the first ceilings, by counter
     */
    public record Defaults(
            Optional<Integer> counter,
            Optional<Integer> usualCounter,
            Map<Integer, Integer> ceilings,
            Optional<Integer> kvc) {}

    public SamChange {
        boolean samC1 = serial.length() == SAM_C1_SERIAL;
        if (!samC1 && serial.length() != OTHER_SERIAL) {
            throw TEXTS.badInput("serial.length", serial);
        }
        long highest = samC1 ? HIGHEST_C1_CEILING : HIGHEST_OTHER_CEILING;
        increase.ifPresent(value -> requireAtMost(TEXTS.get("name.increase"), value, highest));
        ceiling.ifPresent(value -> requireAtMost(TEXTS.get("name.ceiling"), value, highest));
        counter.ifPresent(value -> requireAtMost(TEXTS.get("name.counter"), value, LAST_COUNTER));
        kvc.ifPresent(value -> requireAtMost(Message.verbatim("KVC"), value, 0xFF));
        if (holder.filter(name -> name.length() > MAX_HOLDER || name.chars().anyMatch(Character::isISOControl))
                .isPresent()) {
            throw TEXTS.badInput("holder.form", MAX_HOLDER);
        }
    }

    public static SamChange toState(Uid serial, RegisteredSam.State state) {
        return new SamChange(
                serial,
                Optional.of(state),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    RegisteredSam applyTo(Optional<RegisteredSam> known, Function<Uid, Defaults> defaults) {
        RegisteredSam sam = new RegisteredSam(
                serial,
                holder.or(() -> known.map(RegisteredSam::holder)).orElse(""),
                state.or(() -> known.map(RegisteredSam::state)).orElse(RegisteredSam.State.ENABLED),
                kvc.or(() -> known.map(RegisteredSam::kvc))
                        .or(() -> defaults.apply(serial).kvc())
                        .orElse(null),
                known.map(RegisteredSam::allowances).orElse(List.of()));
        if (increase.isEmpty() && counter.isEmpty() && ceiling.isEmpty()) {
            return sam;
        }
        if (sam.kvc() == null && serial.length() == SAM_C1_SERIAL) {
            throw TEXTS.badInput("unknown.kvc", serial);
        }
        Optional<RegisteredSam.Allowance> old = counter.isPresent()
                ? sam.allowance(counter.get())
                : sam.allowances().stream().findFirst();
        return sam.with(old, changed(old.orElseGet(() -> opened(defaults.apply(serial)))));
    }

    private RegisteredSam.Allowance opened(Defaults defaults) {
        long first = ceiling.or(() -> counter.or(defaults::usualCounter)
                        .map(defaults.ceilings()::get)
                        .map(Long::valueOf))
                .orElseThrow(() -> TEXTS.badInput("unknown.ceiling", serial));
        return new RegisteredSam.Allowance(defaults.counter().orElse(null), first, 0, false);
    }

    private RegisteredSam.Allowance changed(RegisteredSam.Allowance old) {
        long now = ceiling.orElse(old.ceiling());
        if (old.sent() && now < old.ceiling()) {
            throw TEXTS.badInput("ceiling.lower", serial, old.ceiling(), now);
        }
        return new RegisteredSam.Allowance(
                counter.isPresent() ? counter.get() : old.counter(),
                now,
                increase.orElse(old.available()),
                old.sent() && now == old.ceiling());
    }

    private static void requireAtMost(Message what, long value, long most) {
        if (value < 0 || value > most) {
            throw TEXTS.badInput("range", what, most, value);
        }
    }
}
