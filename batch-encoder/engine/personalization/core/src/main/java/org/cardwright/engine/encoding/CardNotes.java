package org.cardwright.engine.encoding;

import java.util.Optional;

/** Small facts about one card that must outlive a crash. They go into the journal, so none is a secret. */
public interface CardNotes {
    /** What this attempt or an earlier one noted. */
    Optional<String> get(String name);

    /** During {@code inspect} the note goes to disk with the intent; later, it is on disk when this returns. */
    void put(String name, String value);
}
