package org.cardwright.engine.desk;

import org.cardwright.engine.desk.lists.ActionLists;
import org.cardwright.engine.desk.records.DeskJournal;
import org.cardwright.engine.desk.records.KnownCards;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.Ledger;

/** All that the desk knows of cards, apart from the card on its reader. */
record DeskRecords(
        DeskJournal journal,
        KnownCards known,
        ActionLists lists,
        Ledger ledger,
        Replacements replacements,
        Concessions concessions) {
    static DeskRecords of(Station station) {
        DeskJournal journal = DeskJournal.of(station);
        KnownCards known = KnownCards.of(station);
        return new DeskRecords(
                journal,
                known,
                new ActionLists(station),
                station.ledger(),
                new Replacements(journal, known, station.ledger()),
                new Concessions(known));
    }
}
