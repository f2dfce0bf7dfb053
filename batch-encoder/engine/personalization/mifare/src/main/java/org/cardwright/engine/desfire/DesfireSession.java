package org.cardwright.engine.desfire;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.desfire.Status;
import org.cardwright.chips.reader.Anticollision;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;

/** A card and its key holder, with what has been proved so far, so that nothing is selected or proved twice. */
final class DesfireSession {
    private record Proof(int aid, int number, CardKey key) {}

    private final Desfire card;
    private final CardLink link;
    private final MetCard met;
    private final KeyHolder holder;
    private final Set<Proof> proofs = new HashSet<>();
    private boolean readerAsked;
    private boolean cardRekeyed;
    private Optional<KeySettings> cardSettings = Optional.empty();

    DesfireSession(Desfire card, CardLink link, MetCard met, KeyHolder holder) {
        this.card = card;
        this.link = link;
        this.met = met;
        this.holder = holder;
    }

    Desfire card() {
        return card;
    }

    MetCard met() {
        return met;
    }

    Desfire in(int aid) throws CardException {
        if (!card.isSelected(aid)) {
            card.select(aid);
        }
        return card;
    }

    /** The card, authenticated with a key that it is known to hold. */
    Desfire under(int aid, int number, CardKey key) throws CardException {
        if (!in(aid).isAuthenticated(number, key)) {
            card.authenticate(number, key, holder);
            afterAuthenticating(key);
        }
        proofs.add(new Proof(aid, number, key));
        return card;
    }

    /** Whether the card has authenticated with that key during this attempt. */
    boolean proved(int aid, int number, CardKey key) {
        return proofs.contains(new Proof(aid, number, key));
    }

    /**
     * Finds which of the candidates the card holds, and leaves it authenticated. A garbled challenge looks like a wrong
     * key, so all are tried twice before the key is called a stranger's.
     */
    Optional<CardKey> find(int aid, int number, List<CardKey> candidates) throws CardException {
        in(aid);
        for (int round = 0; round < 2; round++) {
            for (CardKey key : candidates) {
                if (holder.holds(key) && (card.isAuthenticated(number, key) || opens(number, key))) {
                    proofs.add(new Proof(aid, number, key));
                    return Optional.of(key);
                }
            }
        }
        return Optional.empty();
    }

    private boolean opens(int number, CardKey key) throws CardException {
        boolean opened = card.tryKey(number, key, holder);
        if (opened) {
            afterAuthenticating(key);
        }
        return opened;
    }

    /** A diversified key shows which card answered. A factory key does not. */
    private void afterAuthenticating(CardKey key) throws CardException {
        if (key.isFactory() && !cardRekeyed) {
            askReader();
        }
    }

    /** The card has its applications and its own master key, so no blank can pass for it any more. */
    void cardRekeyed() {
        cardRekeyed = true;
    }

    /** Keys derived from a garbled UID could never be found again, so the reader is asked at least once. */
    void confirmUid() throws CardException {
        if (!readerAsked) {
            askReader();
        }
    }

    private void askReader() throws CardException {
        Anticollision.requireStill(link, met.shownUid());
        readerAsked = true;
    }

    /** Spares reading the card level's settings, which the caller has just read. */
    void rememberCardSettings(KeySettings settings) {
        cardSettings = Optional.of(settings);
    }

    /** The card level's settings as the attempt found them; empty if they are kept behind a key. */
    Optional<KeySettings> cardSettings() throws CardException {
        return cardSettings.isPresent() ? cardSettings : ifAllowed(in(Desfire.CARD_LEVEL)::keySettings);
    }

    /** Selects the application, if the card has it. */
    static boolean selects(Desfire card, int aid) throws CardException {
        try {
            card.select(aid);
            return true;
        } catch (CardRefusedException refusal) {
            if (Status.NO_SUCH_APPLICATION.caused(refusal)) {
                return false;
            }
            throw refusal;
        }
    }

    /** Asks something that the card's settings may keep behind a key; empty if they do. */
    static <T> Optional<T> ifAllowed(Question<T> question) throws CardException {
        try {
            return Optional.of(question.ask());
        } catch (CardRefusedException refusal) {
            if (Status.deniesAccess(refusal)) {
                return Optional.empty();
            }
            throw refusal;
        }
    }

    interface Question<T> {
        T ask() throws CardException;
    }
}
