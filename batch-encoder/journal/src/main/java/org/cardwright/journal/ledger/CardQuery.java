package org.cardwright.journal.ledger;

import java.time.Instant;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/**
 * Which cards to find. Start from {@link #ALL}; a part left null matches every card.
 *
 * @param from inclusive
 * @param until exclusive
 */
public record CardQuery(
        @Nullable String profile,
        @Nullable Uid uid,
        @Nullable Serial serial,
        @Nullable String batch,
        @Nullable CardStatus status,
        @Nullable Instant from,
        @Nullable Instant until) {
    public static final CardQuery ALL = new CardQuery(null, null, null, null, null, null, null);

    public CardQuery withProfile(@Nullable String profile) {
        return new CardQuery(profile, uid, serial, batch, status, from, until);
    }

    public CardQuery withUid(@Nullable Uid uid) {
        return new CardQuery(profile, uid, serial, batch, status, from, until);
    }

    public CardQuery withSerial(@Nullable Serial serial) {
        return new CardQuery(profile, uid, serial, batch, status, from, until);
    }

    public CardQuery withBatch(@Nullable String batch) {
        return new CardQuery(profile, uid, serial, batch, status, from, until);
    }

    public CardQuery withStatus(@Nullable CardStatus status) {
        return new CardQuery(profile, uid, serial, batch, status, from, until);
    }

    public CardQuery between(@Nullable Instant from, @Nullable Instant until) {
        return new CardQuery(profile, uid, serial, batch, status, from, until);
    }
}
