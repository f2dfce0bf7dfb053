package org.cardwright.journal.ledger;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Serial;
import org.cardwright.journal.Entry;

/** The entries about a card, and what each does to its record. The live ledger and the index both go by this. */
final class CardEntries {
    static final String INTENT = "card.intent";
    static final String NOTE = "card.note";
    static final String ENCODED = "card.encoded";
    static final String REJECTED = "card.rejected";
    static final Set<String> TYPES = Set.of(INTENT, NOTE, ENCODED, REJECTED);
    static final String NOTE_PREFIX = "note.";

    private CardEntries() {}

    static Map<String, String> fields(Visit visit, Map<String, String> notes) {
        Map<String, String> fields = prefixed(NOTE_PREFIX, notes);
        fields.put("profile", visit.profile());
        fields.put("uid", visit.uid().toString());
        fields.put("batch", visit.batch());
        fields.put("reader", visit.reader());
        return fields;
    }

    static Map<String, String> prefixed(String prefix, Map<String, String> values) {
        Map<String, String> fields = new HashMap<>();
        values.forEach((name, value) -> fields.put(prefix + name, value));
        return fields;
    }

    static Map<String, String> unprefixed(String prefix, Entry entry) {
        Map<String, String> values = new HashMap<>();
        entry.fields().forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                values.put(name.substring(prefix.length()), value);
            }
        });
        return values;
    }

    static CardRecord apply(Optional<CardRecord> before, Entry entry) {
        Map<String, String> notes = new HashMap<>(before.map(CardRecord::notes).orElse(Map.of()));
        notes.putAll(unprefixed(NOTE_PREFIX, entry));
        if (before.isPresent() && leavesStatus(before.get(), entry)) {
            CardRecord card = before.get();
            return new CardRecord(
                    card.id(),
                    card.profile(),
                    card.uid(),
                    card.serial(),
                    card.status(),
                    card.batch(),
                    card.reader(),
                    card.actor(),
                    card.started(),
                    card.time(),
                    card.reason(),
                    card.detail(),
                    notes);
        }
        Optional<CardRecord> bound = before.filter(card -> card.serial().isPresent());
        CardKey key = CardKey.of(entry);
        return new CardRecord(
                before.map(CardRecord::id).orElse(entry.sequence()),
                key.profile(),
                key.uid(),
                bound.flatMap(CardRecord::serial)
                        .or(() -> entry.optional("serial").map(Serial::parse)),
                status(entry),
                entry.field("batch"),
                entry.field("reader"),
                entry.actor(),
                bound.map(CardRecord::started)
                        .or(() -> entry.optional("started").map(Instant::parse))
                        .orElse(entry.time()),
                entry.time(),
                entry.optional("reason").orElse(""),
                entry.optional("detail").orElse(""),
                notes);
    }

    /** A reject says nothing against an encoded card, nor against one that strayed here from another batch. */
    private static boolean leavesStatus(CardRecord card, Entry entry) {
        boolean stray = card.serial().isPresent() && !card.batch().equals(entry.field("batch"));
        return entry.type().equals(NOTE)
                || (entry.type().equals(REJECTED) && (card.status() == CardStatus.ENCODED || stray));
    }

    static CardStatus status(Entry entry) {
        return switch (entry.type()) {
            case ENCODED -> CardStatus.ENCODED;
            case REJECTED -> CardStatus.REJECTED;
            default -> CardStatus.INTERRUPTED;
        };
    }
}
