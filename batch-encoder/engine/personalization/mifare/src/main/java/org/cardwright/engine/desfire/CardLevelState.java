package org.cardwright.engine.desfire;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.desfire.DesfireKey;
import org.cardwright.profiles.desfire.DesfireLayout;

/**
 * The card's own level as it was found. On a card that is another scheme's, each part may be out of our reach.
 *
 * @param masterKey the key that it authenticated with
 */
record CardLevelState(
        Optional<CardKey> masterKey, Optional<KeySettings> settings, Optional<List<Integer>> applications) {
    private static final Texts TEXTS = Texts.of(CardLevelState.class);

    /** With {@code likelyOurs} our own key is tried first, which only saves exchanges. */
    static CardLevelState survey(DesfireSession session, DesfireLayout layout, boolean likelyOurs)
            throws CardException, Rejection {
        if (layout.cardLevel().isEmpty()) {
            return surveyShared(session, layout);
        }
        CardLevelState own = surveyOwn(session, layout, likelyOurs);
        return new CardLevelState(
                own.masterKey, own.settings, Optional.of(session.card().applicationIds()));
    }

    /** The master key and settings of a card whose level is the profile's, without the list of applications. */
    static CardLevelState surveyOwn(DesfireSession session, DesfireLayout layout, boolean likelyOurs)
            throws CardException, Rejection {
        DesfireKey ours = layout.cardLevel().orElseThrow().masterKey();
        List<CardKey> candidates = new ArrayList<>(deliveredKeys(layout));
        candidates.add(likelyOurs ? 0 : candidates.size(), ChipTerms.key(ours));
        CardKey onCard = session.find(Desfire.CARD_LEVEL, 0, candidates).orElseThrow(() -> foreign(layout));
        Desfire card = session.card();
        if (onCard.equals(ChipTerms.key(ours)) && card.keyVersion(0) != ours.version()) {
            throw foreign(layout);
        }
        return new CardLevelState(Optional.of(onCard), Optional.of(card.keySettings()), Optional.empty());
    }

    /** Another scheme's master key is tried only where its settings leave no other way. */
    private static CardLevelState surveyShared(DesfireSession session, DesfireLayout layout) throws CardException {
        Desfire card = session.in(Desfire.CARD_LEVEL);
        Optional<KeySettings> settings = session.cardSettings();
        Optional<CardKey> onCard = settings.filter(KeySettings::freeCreation).isPresent()
                ? Optional.empty()
                : session.find(Desfire.CARD_LEVEL, 0, deliveredKeys(layout));
        boolean listed = settings.isPresent() || onCard.isPresent();
        return new CardLevelState(onCard, settings, listed ? Optional.of(card.applicationIds()) : Optional.empty());
    }

    /** Where cards are ordered with a transport key, one with the factory's did not come from that supplier. */
    private static List<CardKey> deliveredKeys(DesfireLayout layout) {
        return layout.transportKey()
                .map(slot -> List.of(ChipTerms.transportKey(slot)))
                .orElseGet(() -> List.of(CardKey.factory(KeyAlgorithm.TDES2), CardKey.factory(KeyAlgorithm.AES128)));
    }

    static Rejection foreign(DesfireLayout layout) {
        Message detail = layout.sharesCard()
                ? TEXTS.get("card.closed")
                : layout.transportKey().isPresent() ? TEXTS.get("card.notTransport") : TEXTS.get("card.foreign");
        return new Rejection(RejectReason.FOREIGN_KEYS, detail);
    }

    boolean knownToForbidCreation() {
        return masterKey.isEmpty()
                && settings.filter(known -> !known.freeCreation()).isPresent();
    }
}
