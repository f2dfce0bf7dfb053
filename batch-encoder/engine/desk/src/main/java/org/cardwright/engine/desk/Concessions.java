package org.cardwright.engine.desk;

import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Summary;
import org.cardwright.engine.desk.records.KnownCards;

/** One active concession card for each person, as far as this station has seen. */
final class Concessions {
    private static final Texts TEXTS = Texts.of(Concessions.class);

    private final KnownCards known;

    Concessions(KnownCards known) {
        this.known = known;
    }

    /** Refuses a draft that gives a concession to someone who has one on another card. */
    void claim(String profile, DeskRules rules, Draft draft) {
        Optional<String> document = concessionDocument(rules.summary(draft.card(), draft.time()));
        if (document.isEmpty() || document.equals(concessionDocument(rules.summary(draft.before(), draft.time())))) {
            return;
        }
        Optional<Uid> other = known.concessionCard(profile, document.get())
                .filter(uid -> !uid.equals(draft.card().uid()))
                .filter(uid -> known.last(profile, uid)
                        .map(last -> rules.summary(last.card(), draft.time()))
                        .filter(card -> card.state() == CardState.ACTIVE
                                && concessionDocument(card).isPresent())
                        .flatMap(card ->
                                known.concessionCard(profile, card.holder().document()))
                        .equals(Optional.of(uid)));
        if (other.isPresent()) {
            throw TEXTS.checkFailed("concession.taken", other.get());
        }
        known.noteConcession(profile, document.get(), draft.card().uid());
    }

    /** A replacement takes the concession with it. */
    void move(String profile, DeskRules rules, Draft draft) {
        concessionDocument(rules.summary(draft.card(), draft.time()))
                .ifPresent(document ->
                        known.noteConcession(profile, document, draft.card().uid()));
    }

    private static Optional<String> concessionDocument(Summary card) {
        Holder holder = card.holder();
        return Optional.of(holder.document())
                .filter(document -> !document.isEmpty()
                        && !Set.of(Holder.GENERAL, Holder.PERSONALIZED, Holder.STAFF)
                                .contains(holder.category()));
    }
}
