package org.cardwright.engine.order;

import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;

/** Reads an order's UIDs in the form that was confirmed, and notices when they look like another. */
final class UidCells {
    private static final Texts TEXTS = Texts.of(UidCells.class);

    private final Optional<UidForm> confirmed;
    private final UidForm form;
    private final Set<Integer> lengths;
    private Optional<Uid> firstReversed = Optional.empty();
    private int firstReversedRow;
    private boolean otherMakers;

    UidCells(Optional<UidForm> confirmed, Set<Integer> lengths) {
        this.confirmed = confirmed;
        this.form = confirmed.orElse(UidForm.HEX);
        this.lengths = lengths;
    }

    Uid read(Cell cell, int row) {
        Uid uid;
        try {
            uid = form.read(cell, lengths);
        } catch (Refusal refusal) {
            throw UidForm.decimalFormOf(cell, lengths)
                    .filter(likely -> confirmed.isEmpty())
                    .map(likely -> TEXTS.badInput("uid.decimal", cell.text(), likely.read(cell, lengths), likely.id()))
                    .orElse(refusal);
        }
        if (!otherMakers && !UidForm.startsWithMaker(uid)) {
            otherMakers = !UidForm.startsWithMaker(uid.reversed());
            if (firstReversed.isEmpty()) {
                firstReversed = Optional.of(uid);
                firstReversedRow = row;
            }
        }
        return uid;
    }

    /** Once all are read: UIDs that end with a maker's byte and do not start with one. Only "hex" overrules that. */
    void checkByteOrder(Problems problems, String column) {
        if (!otherMakers && !confirmed.equals(Optional.of(UidForm.HEX))) {
            firstReversed.ifPresent(uid -> problems.add(
                    firstReversedRow,
                    column,
                    TEXTS.get("uid.reversed", uid, uid.reversed(), form.turned().id())));
        }
    }
}
