package org.cardwright.engine.desk.model;

import static org.cardwright.engine.desk.model.ActionField.AMOUNT;
import static org.cardwright.engine.desk.model.ActionField.BIRTH;
import static org.cardwright.engine.desk.model.ActionField.CATEGORY;
import static org.cardwright.engine.desk.model.ActionField.CATEGORY_LAST_DAY;
import static org.cardwright.engine.desk.model.ActionField.CONFIRMED_BALANCE;
import static org.cardwright.engine.desk.model.ActionField.DOCUMENT;
import static org.cardwright.engine.desk.model.ActionField.EXTRA_LOAD;
import static org.cardwright.engine.desk.model.ActionField.LAST_DAY;
import static org.cardwright.engine.desk.model.ActionField.NAME;
import static org.cardwright.engine.desk.model.ActionField.OLD_CARD;
import static org.cardwright.engine.desk.model.ActionField.PHONE;
import static org.cardwright.engine.desk.model.ActionField.PRODUCT;
import static org.cardwright.engine.desk.model.ActionField.STAFF_DATA;

import java.util.List;
import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** What can be done to a card at the desk, with the fields that both front ends ask for. */
public enum Action {
    LOAD(AMOUNT, PRODUCT),
    ISSUE(NAME, DOCUMENT, PHONE, BIRTH, CATEGORY, CATEGORY_LAST_DAY, STAFF_DATA, PRODUCT, EXTRA_LOAD),
    HOLDER(NAME, DOCUMENT, PHONE, BIRTH, CATEGORY, CATEGORY_LAST_DAY, STAFF_DATA, PRODUCT, EXTRA_LOAD),
    /** A concession's product needs a holder, who may be given with it. */
    DISTRIBUTE(PRODUCT, LAST_DAY, EXTRA_LOAD, NAME, DOCUMENT, PHONE, BIRTH, CATEGORY, STAFF_DATA),
    RENEW(PRODUCT, LAST_DAY, EXTRA_LOAD),
    UNDO,
    REFUND,
    /** Gives back to the card what its last validation took. */
    REFUND_FARE(ActionField.REASON),
    SUSPEND(PRODUCT),
    REACTIVATE(PRODUCT, EXTRA_LOAD),
    BLOCK,
    UNBLOCK,
    DEACTIVATE,
    REPLACE(OLD_CARD, CONFIRMED_BALANCE),
    /** An entry of one of the scheme's lists, which nobody at the desk asks for. */
    LIST;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<ActionField> fields;

    Action(ActionField... fields) {
        this.fields = List.of(fields);
    }

    /** In the order in which they are asked for. */
    public List<ActionField> fields() {
        return fields;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Message title() {
        return Texts.of(Action.class).get("action." + id());
    }
}
