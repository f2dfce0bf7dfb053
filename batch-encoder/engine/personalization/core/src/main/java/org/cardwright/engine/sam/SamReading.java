package org.cardwright.engine.sam;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cardwright.common.Message;
import org.cardwright.common.Uid;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Chip;

/**
 * What a SAM holds, whatever its make. Nothing in it is secret.
 *
 * @param kind such as {@code SAM-CL}, blank or unknown
 * @param notes what else a person should know, such as that it is locked
 */
public record SamReading(
        Uid serial, Chip chip, Message kind, List<Key> keys, List<Counter> counters, List<Message> notes) {
    /** Fewer uses than this left on a counter is worth a warning. */
    public static final int FEW_USES = 500;

    /**
     * One key.
     *
     * @param id as the SAM names it, such as {@code KIF 27 KVC 79} or {@code entry 3 v1}
     * @param name as a profile names it; empty if none does
     * @param detail its rights, in hex or in a few words
     */
    public record Key(String id, String name, OptionalInt counter, String detail) {}

    /** How often the keys that name this counter have been used, and how often they may be. */
    public record Counter(int number, long value, long ceiling) {
        public long left() {
            return Math.max(0, ceiling - value);
        }
    }

    /** The counters that some key uses. */
    public List<Counter> countersInUse() {
        return counters.stream()
                .filter(counter ->
                        keys.stream().anyMatch(key -> key.counter().equals(OptionalInt.of(counter.number()))))
                .toList();
    }

    /** Of the counters in use, the one that is nearest its ceiling. */
    public Optional<Counter> tightest() {
        return countersInUse().stream().min(Comparator.comparingLong(Counter::left));
    }

    /** For {@code card read} and the card screen. */
    public CardView view() {
        List<CardView.Field> facts = notes.stream()
                .map(note -> CardView.Field.of("note", note.toString()))
                .toList();
        List<CardView.Section> sections = List.of(
                new CardView.Section(kind.toString(), chip.title(), facts),
                new CardView.Section(
                        "Keys",
                        "",
                        keys.stream()
                                .map(key -> CardView.Field.of(key.id(), key.name()))
                                .toList()),
                new CardView.Section(
                        "Counters",
                        "value / ceiling",
                        counters.stream()
                                .map(counter -> CardView.Field.of(
                                        "counter " + counter.number(), counter.value() + " / " + counter.ceiling()))
                                .toList()));
        return new CardView(counters.isEmpty() ? sections.subList(0, sections.size() - 1) : sections);
    }
}
