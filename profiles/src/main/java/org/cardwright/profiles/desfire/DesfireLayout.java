package org.cardwright.profiles.desfire;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.common.Texts;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Layout;

/**
 * What a profile puts on a DESFire card.
 *
 * @param cardLevel absent when the applications are added to a card that may carry others: its master key, its settings
 *     and its other applications then stay as they are
 * @param transportKey the card master key that cards arrive with, where that is not the factory's
 * @param originalityRequired a chip without NXP's signature is rejected
 */
public record DesfireLayout(
        Optional<CardLevel> cardLevel,
        Optional<KeySlot> transportKey,
        List<Application> applications,
        Messaging messaging,
        boolean originalityRequired)
        implements Layout {
    static final int MAX_EV1_APPLICATIONS = 28;

    /** The secure messaging that the station uses with AES keys. */
    public enum Messaging {
        EV1,
        EV2
    }

    /** A key that is the same on every card, and where it is. AID 0 is the card itself. */
    public record CommonKey(int aid, DesfireKey key) {}

    public DesfireLayout(
            Optional<CardLevel> cardLevel, Optional<KeySlot> transportKey, List<Application> applications) {
        this(cardLevel, transportKey, applications, Messaging.EV1, false);
    }

    /**
     * The card master key and its settings.
     *
     * @param settings the byte of ChangeKeySettings
     */
    public record CardLevel(DesfireKey masterKey, int settings, CardConfiguration configuration) {
        public CardLevel(DesfireKey masterKey, int settings) {
            this(masterKey, settings, CardConfiguration.FACTORY);
        }
    }

    public CardConfiguration configuration() {
        return cardLevel.map(CardLevel::configuration).orElse(CardConfiguration.FACTORY);
    }

    /** Whether the layout uses something that an EV1 lacks. */
    public boolean needsEv2() {
        return messaging == Messaging.EV2
                || applications.size() > MAX_EV1_APPLICATIONS
                || applications.stream()
                        .flatMap(application -> application.files().stream())
                        .anyMatch(file -> !file.rights().additional().isEmpty());
    }

    /** The key under which a finished card with a random UID tells its true one. Empty for a card with a fixed UID. */
    public Optional<CommonKey> recognitionKey() {
        return Stream.concat(
                        cardLevel.stream().map(card -> new CommonKey(0, card.masterKey())),
                        applications.stream()
                                .flatMap(application ->
                                        application.keys().stream().map(key -> new CommonKey(application.aid(), key))))
                .filter(place -> configuration().randomUid()
                        && place.key().replacement().isEmpty()
                        && place.key().slot().diversification().isFixed())
                .findFirst();
    }

    /** Whether the card may hold other schemes, which must be left intact. */
    public boolean sharesCard() {
        return cardLevel.isEmpty();
    }

    public Application application(String name) {
        return applications.stream()
                .filter(application -> application.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Texts.of(DesfireLayout.class).badInput("absent", name));
    }

    @Override
    public List<KeySlot> keySlots() {
        List<KeySlot> slots = new ArrayList<>();
        transportKey.ifPresent(slots::add);
        cardLevel.ifPresent(card -> slots.add(card.masterKey().slot()));
        for (Application application : applications) {
            for (DesfireKey key : application.keys()) {
                slots.add(key.slot());
                key.replacement().ifPresent(slots::add);
            }
            application.transactionMac().ifPresent(file -> slots.add(file.key()));
        }
        return slots;
    }

    @Override
    public DesfireImage image(CardData card) {
        return new DesfireImage(
                this,
                applications.stream()
                        .map(application -> application.image(card))
                        .toList());
    }
}
