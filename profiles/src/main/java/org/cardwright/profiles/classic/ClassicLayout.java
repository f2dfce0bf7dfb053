package org.cardwright.profiles.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.common.Texts;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Layout;
import org.cardwright.profiles.MasterKey;

/**
 * What a profile puts on a Classic card. Sectors that it does not name are never touched.
 *
 * @param sharesCard the card may hold another scheme, so the places that this one takes must be found empty
 * @param keySets by name, the master keys that open some sectors and no others
 */
public record ClassicLayout(List<Sector> sectors, boolean sharesCard, Map<String, List<MasterKey>> keySets)
        implements Layout {
    public boolean needs4k() {
        return sectors.stream().anyMatch(sector -> sector.number() >= Sector.COUNT_1K);
    }

    /** The sector that holds the field. */
    public Sector sectorOf(String field) {
        return sectors.stream()
                .filter(sector -> sector.fields().has(field))
                .findFirst()
                .orElseThrow(() -> Texts.of(ClassicLayout.class).badInput("field.absent", field));
    }

    /** The derived keys that these sectors end up with. */
    static List<KeySlot> finalSlots(List<Sector> sectors) {
        return slots(sectors.stream()
                .flatMap(sector -> sector.trailer().stream())
                .flatMap(trailer -> Stream.of(trailer.keyA(), trailer.keyB())));
    }

    @Override
    public List<KeySlot> keySlots() {
        List<KeySlot> slots = new ArrayList<>(finalSlots(sectors));
        slots.addAll(slots(sectors.stream().map(sector -> sector.delivery().key())));
        return slots;
    }

    @Override
    public ClassicImage image(CardData card) {
        return new ClassicImage(
                this,
                sectors.stream()
                        .map(sector -> new SectorImage(sector, sector.fields().fill(card)))
                        .toList());
    }

    private static List<KeySlot> slots(Stream<SectorKey> keys) {
        return keys.flatMap(
                        key -> key instanceof SectorKey.Derived derived ? Stream.of(derived.slot()) : Stream.empty())
                .toList();
    }
}
