package org.cardwright.engine.desk.model;

import java.time.LocalDate;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.jspecify.annotations.Nullable;

/** A value that an agent gives for an {@link Action}. It is a flag on the command line and a control in the window. */
public enum ActionField {
    NAME(String.class, Holder.Part.NAME),
    DOCUMENT(String.class, Holder.Part.DOCUMENT),
    PHONE(String.class, Holder.Part.PHONE),
    BIRTH(LocalDate.class, Holder.Part.BIRTH),
    CATEGORY(String.class, Holder.Part.CATEGORY),
    CATEGORY_LAST_DAY(LocalDate.class, Holder.Part.UNTIL),
    STAFF_DATA(Bytes.class, Holder.Part.STAFF_DATA),
    /** Left out for the card's main product, or the only one that the action can mean. */
    PRODUCT(String.class, null),
    /** Of a product or a token. */
    LAST_DAY(LocalDate.class, null),
    /** The cents or trips of a load. */
    AMOUNT(Long.class, null),
    /** The cents or trips of a load that comes with another action. */
    EXTRA_LOAD(Long.class, null),
    /** The UID or serial of the card that is replaced. */
    OLD_CARD(String.class, null),
    /** The cents that the clearing house confirms for the card that is replaced. */
    CONFIRMED_BALANCE(Long.class, null),
    TOKEN_SERIAL(Serial.class, null),
    REASON(RefundReason.class, null);

    private final Class<?> type;
    private final Holder.@Nullable Part holderPart;

    ActionField(Class<?> type, Holder.@Nullable Part holderPart) {
        this.type = type;
        this.holderPart = holderPart;
    }

    public Class<?> type() {
        return type;
    }

    /** A scheme takes such a field only if its cards keep that part. */
    public Optional<Holder.Part> holderPart() {
        return Optional.ofNullable(holderPart);
    }

    public boolean isRequired() {
        return this == AMOUNT || this == OLD_CARD || this == REASON;
    }
}
