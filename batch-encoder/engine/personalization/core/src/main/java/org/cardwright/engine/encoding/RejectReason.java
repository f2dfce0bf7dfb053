package org.cardwright.engine.encoding;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Why a card goes into the reject bin. The ids are stored in the journal. */
public enum RejectReason {
    WRONG_CHIP,
    TOO_LITTLE_MEMORY,
    RANDOM_UID,
    FOREIGN_KEYS,
    WRONG_STRUCTURE,
    NOT_IN_ORDER,
    DUPLICATE_UID,
    ALREADY_ISSUED,
    NOT_GRANTED,
    REVOKED,
    CARD_REFUSED,
    GARBLED,
    READ_BACK_DIFFERS,
    STATION_FAULT,
    NOT_GENUINE;

    private static final Texts TEXTS = Texts.of(RejectReason.class);

    public static Optional<RejectReason> byId(String id) {
        return Arrays.stream(values()).filter(reason -> reason.id().equals(id)).findFirst();
    }

    /** Such as {@code wrong-chip}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A few words for a tile or a report. */
    public Message title() {
        return TEXTS.get("reason." + id());
    }

    /** What the operator should do with the card. */
    public Message remedy() {
        return TEXTS.get("remedy." + id());
    }
}
