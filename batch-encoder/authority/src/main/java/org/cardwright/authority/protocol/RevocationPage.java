package org.cardwright.authority.protocol;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/** The payload of annex X's events 50 and 52, with {@code offset} and {@code total} added so that it can be paged. */
public record RevocationPage(
        int revocationListVersion, Instant revocationListDate, int offset, int total, List<Item> list) {
    public static final int MAX_ITEMS = 10_000;
    public static final int MAX_TOTAL = 1_000_000;

    /** A card has the first two fields, a SAM the last two. */
    public record Item(
            @Nullable String issuerId,
            @Nullable Uid midiaUid,
            @Nullable String samManufacturerId,
            @Nullable Uid samCsn) {
        public Item {
            if ((midiaUid == null) == (samCsn == null)) {
                throw new IllegalArgumentException("An item names one card or one SAM");
            }
        }

        /** The source is the card's issuer or the SAM's maker. */
        public static Item of(RevocationKind kind, Uid uid, String source) {
            return kind == RevocationKind.MEDIA ? new Item(source, uid, null, null) : new Item(null, null, source, uid);
        }

        public Uid uid() {
            return midiaUid != null ? midiaUid : Objects.requireNonNull(samCsn);
        }
    }
}
