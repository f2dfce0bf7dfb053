package org.cardwright.authority.register;

import java.util.List;
import org.cardwright.authority.wire.Enciphered;
import org.cardwright.common.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * What officers have added to a request, enciphered under the authority's own key.
 *
 * @param data each card's columns in the list's order, {@link #CARDS_A_PART} cards to a part; empty if there are none
 * @param mapDigest of no bytes if there is no map
 */
public record Attachments(List<Enciphered> data, @Nullable Enciphered map, Bytes mapDigest) {
    public static final int CARDS_A_PART = 500;

    static final Attachments NONE = new Attachments(List.of(), null, Bytes.EMPTY);
}
