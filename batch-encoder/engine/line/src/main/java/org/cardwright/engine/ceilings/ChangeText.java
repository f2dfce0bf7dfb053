package org.cardwright.engine.ceilings;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardwright.authority.ceilings.RegisteredSam;
import org.cardwright.authority.ceilings.SamChange;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.Excerpt;

/** A change to the register as people type it, in a form or in a row of a file. A blank value changes nothing. */
public record ChangeText(String state, String holder, String increase, String counter, String ceiling, String kvc) {
    private static final Texts TEXTS = Texts.of(ChangeText.class);
    private static final Map<RegisteredSam.State, Set<String>> STATE_WORDS = Map.of(
            RegisteredSam.State.ENABLED, Set.of("enabled", "habilitado", "yes", "sí", "si", "sim", "true"),
            RegisteredSam.State.BLOCKED, Set.of("blocked", "bloqueado", "no", "não", "false"),
            RegisteredSam.State.STOLEN, Set.of("stolen", "robado", "hurtado", "roubado"));

    public SamChange of(Uid serial) {
        return new SamChange(
                serial,
                given(state).map(ChangeText::state),
                given(holder),
                number(increase),
                number(counter).map(Math::toIntExact),
                number(ceiling),
                given(kvc).map(ChangeText::kvc));
    }

    /** Digits alone, since 1.000 and 1,000 each mean two things. Empty for blank text. */
    public static Optional<Long> number(String typed) {
        return given(new Cell(typed.strip(), false).withoutZeroDecimals()).map(text -> {
            if (!text.matches("[0-9]{1,9}")) {
                throw TEXTS.badInput("number.form", Excerpt.of(text));
            }
            return Long.parseLong(text);
        });
    }

    static boolean isState(String text) {
        return STATE_WORDS.values().stream().anyMatch(words -> words.contains(text.toLowerCase(Locale.ROOT)));
    }

    private static Optional<String> given(String text) {
        return Optional.of(text.strip()).filter(value -> !value.isEmpty());
    }

    private static int kvc(String text) {
        if (!text.matches("(0[xX])?\\p{XDigit}{1,2}")) {
            throw TEXTS.badInput("kvc.form", Excerpt.of(text));
        }
        return Integer.parseInt(text.replaceFirst("^0[xX]", ""), 16);
    }

    private static RegisteredSam.State state(String text) {
        return STATE_WORDS.entrySet().stream()
                .filter(words -> words.getValue().contains(text.toLowerCase(Locale.ROOT)))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> TEXTS.badInput("state.form", Excerpt.of(text)));
    }
}
