package org.cardwright.engine.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cardwright.chips.classic.Classic;
import org.cardwright.chips.classic.ClassicSize;
import org.cardwright.chips.classic.KeyType;
import org.cardwright.chips.reader.Anticollision;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.registration.StationChipContext;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.classic.ClassicLayout;
import org.cardwright.profiles.classic.Keys;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.classic.SectorKey;
import org.cardwright.profiles.field.RecordData;

/** A finished Classic card on a reader, read and changed sector by sector with the vault's keys. */
public final class IssuedClassic implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(IssuedClassic.class);

    private final Classic card;
    private final CardLink link;
    private final ClassicSize size;
    private final Uid uid;
    private final SectorAccess access;
    private final SectorKeyring keyring;

    private IssuedClassic(ChipContext context, Classic card, CardLink link, ClassicSize size, Uid uid) {
        this.link = link;
        this.card = card;
        this.size = size;
        this.uid = uid;
        this.access = new SectorAccess(card);
        this.keyring = new SectorKeyring(context, uid, access);
    }

    /** @deprecated Use {@link #on(ChipContext, CardLink)}, with the context from {@code StationChips}. */
    @Deprecated
    public static Optional<IssuedClassic> on(Station station, CardLink link) throws CardException {
        ChipContext context = StationChipContext.of(station, ClassicChip.DESCRIPTOR);
        return on(context, link);
    }

    /** Empty for another chip. */
    public static Optional<IssuedClassic> on(ChipContext context, CardLink link) throws CardException {
        Optional<ClassicSize> size = ClassicSize.of(link.atr());
        if (size.isEmpty()) {
            return Optional.empty();
        }
        Classic card = new Classic(link);
        return Optional.of(new IssuedClassic(context, card, link, size.get(), card.uid()));
    }

    public Uid uid() {
        return uid;
    }

    /** Whether any of the layout's sectors has the key that the layout gives it. */
    public boolean carries(ClassicLayout layout) throws CardException {
        if (!fits(layout, size)) {
            return false;
        }
        for (Sector sector : layout.sectors()) {
            if (sector.trailer().isPresent()
                    && keyring.open(sector, sector.trailer().get().identifying())) {
                return true;
            }
        }
        return false;
    }

    /** Empty if none of this station's keys opens the sector. Nothing protects a reading, so it is made twice. */
    public Optional<RecordData> read(Sector sector) throws CardException {
        Sector.Opening opening = sector.trailer()
                .map(trailer -> trailer.opening(SectorAccess.reader(sector, trailer.access())))
                .orElse(sector.delivery());
        return keyring.open(sector, opening) ? Optional.of(sector.extract(readTwice(sector))) : Optional.empty();
    }

    /**
     * Writes the blocks that differ, in order, and reads each back. Classic has no transactions: a pulled card may have
     * taken only the first of them.
     *
     * @throws Refusal if this station has no key that may write the sector
     */
    public void write(Sector sector, RecordData content) throws CardException {
        if (!keyring.open(sector, writer(sector))) {
            throw TEXTS.notReady("sector.noWriteKey", sector.number());
        }
        // A wrong key resets the reader, and a network's fixed keys open whichever card it then finds.
        Anticollision.requireStill(link, uid);
        byte[] present = readTwice(sector);
        OptionalInt failed = access.write(sector, present, sector.merge(present, content));
        if (failed.isPresent()) {
            throw MalformedReplyException.wrongProof("Write block " + failed.getAsInt());
        }
    }

    @Override
    public void close() {
        card.close();
    }

    static boolean fits(ClassicLayout layout, ClassicSize size) {
        return size == ClassicSize.FOUR_K || !layout.needs4k();
    }

    ClassicSize size() {
        return size;
    }

    /** The numbers of the sectors whose key A is still the factory's. */
    List<Integer> factorySectors() throws CardException {
        List<Integer> open = new ArrayList<>();
        try (Secret factory = SectorKey.FACTORY.value(new CardKeys(Map.of()))) {
            for (int number = 0; number < (size == ClassicSize.ONE_K ? Sector.COUNT_1K : Sector.COUNT_4K); number++) {
                if (card.authenticate(Sector.trailerBlock(number), KeyType.A, factory)) {
                    open.add(number);
                }
            }
        }
        return open;
    }

    private byte[] readTwice(Sector sector) throws CardException {
        byte[] blocks = access.read(sector);
        if (!Arrays.equals(blocks, access.read(sector))) {
            throw MalformedReplyException.unsteady("Read sector " + sector.number());
        }
        return blocks;
    }

    private static Sector.Opening writer(Sector sector) {
        return sector.trailer()
                .map(trailer -> trailer.opening(trailer.access().trailer().keyBReadable() ? Keys.A : Keys.B))
                .orElse(sector.delivery());
    }
}
