package org.cardwright.profiles.desfire;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
 */
public record DesfireLayout(
        Optional<CardLevel> cardLevel, Optional<KeySlot> transportKey, List<Application> applications)
        implements Layout {
    /**
     * The card master key and its settings.
     *
     * @param settings the byte of ChangeKeySettings
     */
    public record CardLevel(DesfireKey masterKey, int settings) {}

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
