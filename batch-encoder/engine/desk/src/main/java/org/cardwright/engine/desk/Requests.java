package org.cardwright.engine.desk;

import java.util.List;
import java.util.Locale;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Request;

/** The checks of a request that hold in every scheme. */
final class Requests {
    private static final Texts TEXTS = Texts.of(Requests.class);
    private static final long MAX_AMOUNT = 1_000_000_000;
    private static final int MAX_TEXT = 1000;

    private Requests() {}

    static void check(Request request, DeskRules rules, String profile) {
        checkAmount(request.amount(), request.action() == Action.LOAD ? 1 : 0);
        Holder holder = request.holder();
        for (Holder.Part part : holder.given()) {
            if (!rules.holderParts().contains(part)) {
                throw TEXTS.badInput(
                        "holder.noSuchPart",
                        profile,
                        part.name().toLowerCase(Locale.ROOT).replace('_', '-'));
            }
        }
        for (String text : List.of(holder.name(), holder.document(), holder.phone(), holder.category())) {
            if (text.length() > MAX_TEXT || text.chars().anyMatch(c -> Character.isISOControl(c) || c == '\uFFFD')) {
                throw TEXTS.badInput("holder.badText", MAX_TEXT);
            }
        }
        if (request.action() == Action.HOLDER && holder.given().isEmpty()) {
            throw TEXTS.badInput("nothingToChange");
        }
    }

    static void checkAmount(long amount, long least) {
        if (amount < least || amount > MAX_AMOUNT) {
            throw TEXTS.badInput("amount.range", amount, least, MAX_AMOUNT);
        }
    }
}
