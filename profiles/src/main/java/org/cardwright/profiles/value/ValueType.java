package org.cardwright.profiles.value;

import java.util.List;
import java.util.OptionalLong;
import org.cardwright.common.Message;

/** What a parameter or an order column may hold. Thread-safe. */
public interface ValueType {
    /**
     * Returns the clean form of what a person typed; a clean form is its own clean form.
     *
     * @throws Refusal saying what would fit. It never repeats the text, which may be a holder's.
     */
    String normalize(String typed);

    /** What fits, as a phrase such as "3 bytes of hex". */
    Message expectation();

    /** Every clean form, where there are few enough to offer as a list; otherwise none. */
    default List<String> choices() {
        return List.of();
    }

    /** The clean form as a count of cents, if this type is an amount of money. */
    default OptionalLong cents(String clean) {
        return OptionalLong.empty();
    }

    /** Whether its values are digits that a spreadsheet would damage by taking them for a number. */
    default boolean isIdentifier() {
        return false;
    }
}
