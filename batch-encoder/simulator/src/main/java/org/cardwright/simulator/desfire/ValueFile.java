package org.cardwright.simulator.desfire;

import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;

/** A signed balance between two limits. */
final class ValueFile extends CardFile {
    private static final int LIMITED_CREDIT_ALLOWED = 0x01;
    private static final int FREE_GET_VALUE = 0x02;

    private final int lower;
    private final int upper;
    private final int options;
    private int value;
    private int refundable;

    private boolean changed;
    private long credited;
    private long debited;
    private boolean refunded;

    ValueFile(int lower, int upper, int value, int options) {
        super(VALUE);
        Status.BOUNDARY_ERROR.unless(lower <= value && value <= upper);
        Status.BAD_PARAMETER.unless(options <= (LIMITED_CREDIT_ALLOWED | FREE_GET_VALUE));
        this.lower = lower;
        this.upper = upper;
        this.value = value;
        this.options = options;
    }

    int value() {
        return value;
    }

    boolean freelyRead() {
        return (options & FREE_GET_VALUE) != 0;
    }

    void credit(int amount) {
        Status.BOUNDARY_ERROR.unless(value + credited - debited + amount <= upper);
        credited += amount;
        changed = true;
    }

    void debit(int amount) {
        Status.BOUNDARY_ERROR.unless(value + credited - debited - amount >= lower);
        debited += amount;
        changed = true;
    }

    /** Gives back, once, at most what the last transaction with a debit took. */
    void limitedCredit(int amount) {
        Status.PERMISSION_DENIED.unless((options & LIMITED_CREDIT_ALLOWED) != 0);
        Status.BOUNDARY_ERROR.unless(!refunded && amount <= refundable);
        credit(amount);
        refunded = true;
    }

    @Override
    byte[] ownSettings() {
        return Wire.join(Wire.bytes(lower, 4), Wire.bytes(upper, 4), Wire.bytes(refundable, 4), Wire.bytes(options, 1));
    }

    @Override
    boolean changed() {
        return changed;
    }

    @Override
    void commit() {
        value = (int) (value + credited - debited);
        if (debited > 0 || refunded) {
            refundable = (int) Math.min(debited, Integer.MAX_VALUE);
        }
        abort();
    }

    @Override
    void abort() {
        changed = false;
        refunded = false;
        credited = 0;
        debited = 0;
    }

    @Override
    void saveContent(StateWriter out) {
        out.number(lower).number(upper).number(value).number(options).number(refundable);
    }

    static ValueFile loadContent(StateReader in) {
        ValueFile file = new ValueFile(in.number(), in.number(), in.number(), in.number());
        file.refundable = in.number();
        return file;
    }
}
