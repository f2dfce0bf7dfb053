package org.cardwright.profiles.samc1;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardImage;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Layout;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.calypso.CalypsoKey;

/**
 * One kind of SAM. All SAMs of a kind are alike, so the layout is also their image.
 *
 * @param kind such as {@code SAM-CL}
 * @param systemKeys personalization, work file, reloading and authentication
 * @param parameters 29 bytes whose meaning is not public
 * @param ceilings the first ceilings, by counter
 * @param topUpCounter the counter that devices in the field ask to have raised
 */
public record SamC1Layout(
        String kind,
        List<Entry> systemKeys,
        List<Entry> workKeys,
        Bytes parameters,
        SortedMap<Integer, Integer> ceilings,
        Optional<Integer> topUpCounter,
        Optional<Lock> lock)
        implements Layout, CardImage {

    /**
     * A key with its rights.
     *
     * @param parameters PAR1 to PAR10, of which only PAR4, the key's counter, is public
     */
    public record Entry(CalypsoKey key, Bytes parameters) {
        /** Zero for none. */
        public int counter() {
            return parameters.toArray()[3] & 0xFF;
        }

        private CardView.Field view() {
            return new CardView.Field(key.master().name(), key.id(), parameters.toString(), false);
        }
    }

    /**
     * The secret that a SAM demands after each reset.
     *
     * @param index which of the master SAM's lock secrets
     * @param parameter one byte whose meaning is not public
     */
    public record Lock(MasterKey master, int index, int parameter) {}

    /** None: the keys go from the master SAM to the new one, and never enter the station. */
    @Override
    public List<KeySlot> keySlots() {
        return List.of();
    }

    @Override
    public SamC1Layout image(CardData card) {
        return this;
    }

    @Override
    public CardView view() {
        List<CardView.Field> settings = new ArrayList<>();
        settings.add(CardView.Field.of("parameters", parameters.toString()));
        ceilings.forEach(
                (counter, ceiling) -> settings.add(CardView.Field.of("ceiling " + counter, ceiling.toString())));
        lock.ifPresent(set -> settings.add(CardView.Field.of("lock", "secret " + set.index())));
        return new CardView(List.of(
                new CardView.Section(kind, "", settings),
                new CardView.Section(
                        "System keys", "", systemKeys.stream().map(Entry::view).toList()),
                new CardView.Section(
                        "Work keys", "", workKeys.stream().map(Entry::view).toList())));
    }
}
