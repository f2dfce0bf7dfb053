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
 */
public record Request(
        Action action, String product, long amount, Optional<LocalDate> until, Holder holder, boolean cutName) {
    public static Request of(Action action) {
        return new Request(action, "", 0, Optional.empty(), Holder.NONE, false);
    }

    public Request withProduct(String other) {
        return new Request(action, other, amount, until, holder, cutName);
    }

    public Request withAmount(long other) {
        return new Request(action, product, other, until, holder, cutName);
    }

    public Request withUntil(LocalDate other) {
        return new Request(action, product, amount, Optional.of(other), holder, cutName);
    }

    public Request withHolder(Holder other) {
        return new Request(action, product, amount, until, other, cutName);
    }

    public Request cuttingName() {
        return new Request(action, product, amount, until, holder, true);
    }
}
