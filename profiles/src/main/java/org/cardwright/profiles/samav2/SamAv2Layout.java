package org.cardwright.profiles.samav2;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.common.keys.KeyId;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardImage;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Layout;
import org.cardwright.profiles.MasterKey;

/**
 * What a profile loads into a MIFARE SAM AV2. Every SAM of a kind gets the same, so this is its image too.
 *
 * @param hostKey goes into entry 0, and may rewrite every entry
 * @param limitsKey may change the usage counters' limits, and nothing else
 * @param factoryKeys present in a SAM that takes blank cards
 */
public record SamAv2Layout(
        KeySlot hostKey,
        KeySlot limitsKey,
        int limitsEntry,
        Optional<FactoryKeys> factoryKeys,
        List<CardMaster> cardMasters)
        implements Layout, CardImage {
    /** The entries of the zero keys: a new card's, and a new AES application's. */
    public record FactoryKeys(int desEntry, int aesEntry) {}

    /**
     * A master key of the cards.
     *
     * @param version under which the SAM holds it, and which it writes to a card with the key
     * @param limit the first limit of its usage counter
     * @param loadable whether the SAM may write keys derived from it to cards
     */
    public record CardMaster(MasterKey master, int entry, int version, int counter, long limit, boolean loadable) {}

    public Optional<CardMaster> cardMaster(KeyId id) {
        return cardMasters.stream().filter(key -> key.master().id().equals(id)).findFirst();
    }

    @Override
    public List<KeySlot> keySlots() {
        return List.of(hostKey, limitsKey);
    }

    @Override
    public List<MasterKey> loadedMasterKeys() {
        return cardMasters.stream().map(CardMaster::master).toList();
    }

    @Override
    public CardImage image(CardData card) {
        return this;
    }

    @Override
    public CardView view() {
        List<CardView.Section> sections = new ArrayList<>();
        sections.add(new CardView.Section(
                "Host keys",
                "diversified with the SAM's UID",
                List.of(entry(0, hostKey.describe()), entry(limitsEntry, limitsKey.describe()))));
        sections.add(new CardView.Section(
                "Card master keys",
                "diversified use only, no dump",
                cardMasters.stream()
                        .map(key -> entry(
                                key.entry,
                                "%s as v%d, counter %d, limit %d%s"
                                        .formatted(
                                                key.master.id(),
                                                key.version,
                                                key.counter,
                                                key.limit,
                                                key.loadable ? ", loadable" : "")))
                        .toList()));
        factoryKeys.ifPresent(zero -> sections.add(new CardView.Section(
                "Factory keys", "all zeros", List.of(entry(zero.desEntry, "des"), entry(zero.aesEntry, "aes128")))));
        return new CardView(sections);
    }

    private static CardView.Field entry(int number, String text) {
        return CardView.Field.of("entry " + number, text);
    }
}
