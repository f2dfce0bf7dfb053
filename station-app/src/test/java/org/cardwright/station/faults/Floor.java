package org.cardwright.station.faults;

import org.cardwright.common.Uid;

/** What happens around a station at work, and whoever sees it. Called from the readers' threads. */
interface Floor {
    /** Returns once the upset has struck, if the station lives to see that. */
    void strike(Upset upset, Schedule.Place place);

    void struck(Mishap mishap);

    /** This blank, which is not the lot's, took the place of one of its cards. */
    void stranger(Lot lot, Uid uid);

    /** The operator was told to put this card in the good bin. */
    void passed(Lot lot, Uid uid);
}
