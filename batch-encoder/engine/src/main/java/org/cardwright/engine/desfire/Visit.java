package org.cardwright.engine.desfire;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.desfire.Status;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;

/** A card and its key holder, with what has been proved so far, so that nothing is selected or proved twice. */
final class Visit {
    private record Proof(int aid, int number, CardKey key) {}

    private final Desfire card;
    private final KeyHolder holder;
    private final Set<Proof> proofs = new HashSet<>();

    Visit(Desfire card, KeyHolder holder) {
        this.card = card;
        this.holder = holder;
    }

    Desfire card() {
        return card;
    }

    Desfire in(int aid) throws CardException {
        if (!card.isSelected(aid)) {
            card.select(aid);
        }
        return card;
    }

    /** The card, authenticated with a key that it is known to hold. */
    Desfire under(int aid, int number, CardKey key) throws CardException {
        in(aid).authenticate(number, key, holder);
        proofs.add(new Proof(aid, number, key));
        return card;
    }

    /** Whether the card has authenticated with that key during this visit. */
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
                if (holder.holds(key) && (card.isAuthenticated(number, key) || card.tryKey(number, key, holder))) {
                    proofs.add(new Proof(aid, number, key));
                    return Optional.of(key);
                }
            }
        }
        return Optional.empty();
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
