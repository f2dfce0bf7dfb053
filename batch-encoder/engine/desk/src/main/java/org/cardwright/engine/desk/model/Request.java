package org.cardwright.engine.desk.model;

import java.time.LocalDate;
import java.util.Optional;

/**
 * What the agent asks for.
 *
 * @param product empty for the card's main one
 * @param amount in cents, or in trips for a product that counts trips; zero for none
 * @param until the end of a product's validity; empty for the scheme's usual period
 * @param cutName the agent has seen how much of the name fits, and accepts that
 * @param reason for the refund of a fare
 */
public record Request(
        Action action,
        String product,
        long amount,
        Optional<LocalDate> until,
        Holder holder,
        boolean cutName,
        Optional<RefundReason> reason) {
    public Request(
            Action action, String product, long amount, Optional<LocalDate> until, Holder holder, boolean cutName) {
        this(action, product, amount, until, holder, cutName, Optional.empty());
    }

    public static Request of(Action action) {
        return new Request(action, "", 0, Optional.empty(), Holder.NONE, false);
    }

    public Request withProduct(String other) {
        return new Request(action, other, amount, until, holder, cutName, reason);
    }

    public Request withAmount(long other) {
        return new Request(action, product, other, until, holder, cutName, reason);
    }

    public Request withUntil(LocalDate other) {
        return new Request(action, product, amount, Optional.of(other), holder, cutName, reason);
    }

    public Request withHolder(Holder other) {
        return new Request(action, product, amount, until, other, cutName, reason);
    }

    public Request withReason(RefundReason other) {
        return new Request(action, product, amount, until, holder, cutName, Optional.of(other));
    }

    public Request cuttingName() {
        return new Request(action, product, amount, until, holder, true, reason);
    }
}
