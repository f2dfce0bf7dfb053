package org.cardwright.engine.desk;

import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.records.DeskJournal;
import org.cardwright.engine.desk.records.KnownCards;
import org.cardwright.engine.order.Values;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.profiles.BoundProfile;
import org.jspecify.annotations.Nullable;

/** Whether a card may be replaced, and from what. */
final class Replacements {
    private static final Texts TEXTS = Texts.of(Replacements.class);

    private final DeskJournal journal;
    private final KnownCards known;
    private final Ledger ledger;

    Replacements(DeskJournal journal, KnownCards known, Ledger ledger) {
        this.journal = journal;
        this.known = known;
        this.ledger = ledger;
    }

    KnownCards.Known lastState(String profile, Uid old, @Nullable Uid replacement) {
        if (old.equals(replacement)) {
            throw TEXTS.badInput("replace.same");
        }
        Optional<Receipt> earlier = journal.replacement(profile, old);
        if (earlier.isPresent()) {
            throw TEXTS.checkFailed(
                    "replace.once", old, earlier.get().operation().uid());
        }
        Optional<Operation> doubt = journal.history(profile, old).inDoubt();
        if (doubt.isPresent()) {
            throw TEXTS.checkFailed("replace.oldInDoubt", old, doubt.get().number());
        }
        return known.last(profile, old).orElseThrow(() -> TEXTS.checkFailed("replace.unknown", old));
    }

    /** A card is named by its UID, or by its serial if this station encoded or served it. */
    Uid find(BoundProfile profile, String uidOrSerial) {
        Cell typed = new Cell(uidOrSerial.strip(), false);
        Set<Integer> lengths = Set.copyOf(profile.chip().uidLengths());
        if (!typed.text().matches("\\d{1,20}")) {
            return Values.uid(typed, lengths);
        }
        Optional<Uid> asUid = Optional.of(typed.text())
                .filter(text -> text.length() % 2 == 0 && lengths.contains(text.length() / 2))
                .map(Uid::fromHex)
                .filter(uid -> known.last(profile.name(), uid).isPresent()
                        || ledger.card(profile.name(), uid).isPresent());
        Serial serial = Values.serial(typed, new Serial(-1));
        Optional<Uid> bySerial = ledger.card(profile.name(), serial)
                .map(CardRecord::uid)
                .or(() -> known.bySerial(profile.name(), serial));
        if (asUid.isPresent() && bySerial.isPresent() && !asUid.equals(bySerial)) {
            throw TEXTS.badInput("card.ambiguous", typed.text());
        }
        return asUid.or(() -> bySerial).orElseThrow(() -> TEXTS.checkFailed("replace.unknown", typed.text()));
    }
}
