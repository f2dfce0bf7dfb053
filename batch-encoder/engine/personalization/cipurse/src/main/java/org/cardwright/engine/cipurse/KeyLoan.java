package org.cardwright.engine.cipurse;

import org.cardwright.chips.cipurse.ClearKeys;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.profiles.cipurse.CipurseLayout;

/** One card's keys, for one attempt. Closing gives back the SAM, where one holds them. */
record KeyLoan(KeyHolder holder, Runnable giveBack) implements AutoCloseable {
    /** The station's SAM where the layout names one, and the given keys for all that it does not hold. */
    static KeyLoan of(ChipContext context, CipurseLayout layout, Uid uid, CardKeys inMemory) {
        if (layout.stationSam().isEmpty()) {
            return new KeyLoan(new ClearKeys(inMemory), () -> {});
        }
        SamLoan<ActivatedSam> loan = context.borrow(
                new CipurseSamRequirement(context, layout.stationSam().get()));
        return new KeyLoan(loan.sam().keysOf(layout, uid, inMemory), loan::close);
    }

    @Override
    public void close() {
        giveBack.run();
    }
}
