package org.cardwright.engine.desfire;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.desfire.Status;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.jspecify.annotations.Nullable;

/**
 * Finds the true UID of a batch's cards that already show a random one. It keeps a copy of the one key that all those
 * cards share, until it is closed. Thread-safe.
 */
final class UidRecognition implements AutoCloseable {
    /** Asks one card. */
    interface Attempt {
        Attempt NONE = card -> Optional.empty();

        Optional<Uid> trueUid(Desfire card) throws CardException;
    }

    private final DesfireLayout.CommonKey place;
    private final DesfireLayout.Messaging messaging;
    private @Nullable Secret value;

    private UidRecognition(DesfireLayout.CommonKey place, DesfireLayout.Messaging messaging) {
        this.place = place;
        this.messaging = messaging;
    }

    /** Empty for a layout whose cards keep their UID. */
    static Optional<UidRecognition> of(DesfireLayout layout) {
        return layout.recognitionKey().map(place -> new UidRecognition(place, layout.messaging()));
    }

    /** Empty unless the card holds that key there. It leaves the card at its own level, with no session. */
    static Optional<Uid> ask(Desfire card, DesfireLayout.CommonKey place, CardKey key, KeyHolder holder)
            throws CardException {
        boolean opened = DesfireSession.selects(card, place.aid())
                && tryKey(card, place.key().number(), key, holder);
        Optional<Uid> uid = opened ? Optional.of(card.cardUid()) : Optional.empty();
        card.select(Desfire.CARD_LEVEL);
        return uid;
    }

    private static boolean tryKey(Desfire card, int number, CardKey key, KeyHolder holder) throws CardException {
        try {
            return card.tryKey(number, key, holder);
        } catch (CardRefusedException refusal) {
            if (Status.NO_SUCH_KEY.caused(refusal) || Status.UNKNOWN_COMMAND.caused(refusal)) {
                return false;
            }
            throw refusal;
        }
    }

    /** Takes the shared key from any card's keys. */
    synchronized void learn(CardKeys keys) {
        if (value == null && keys.slots().contains(slot())) {
            value = keys.get(slot()).copy();
        }
    }

    Optional<Uid> trueUid(Desfire card, Supplier<Optional<CardKeys>> keysOfAnother) throws CardException {
        Optional<CardKeys> shared = copy().or(() -> keysOfAnother.get().flatMap(fetched -> {
            try (fetched) {
                learn(fetched);
            }
            return copy();
        }));
        if (shared.isEmpty()) {
            return Optional.empty();
        }
        try (CardKeys keys = shared.get()) {
            return ask(card, place, ChipTerms.key(place.key()), ChipTerms.holder(messaging, keys));
        }
    }

    private synchronized Optional<CardKeys> copy() {
        return Optional.ofNullable(value).map(key -> new CardKeys(Map.of(slot(), key.copy())));
    }

    private String slot() {
        return place.key().slot().name();
    }

    @Override
    public synchronized void close() {
        if (value != null) {
            value.close();
            value = null;
        }
    }
}
