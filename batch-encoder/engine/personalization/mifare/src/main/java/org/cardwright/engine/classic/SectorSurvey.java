package org.cardwright.engine.classic;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cardwright.chips.classic.Classic;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.classic.AccessBits;
import org.cardwright.profiles.classic.BlockRights;
import org.cardwright.profiles.classic.Keys;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.classic.SectorImage;

/** Finds out what each sector still needs, writing nothing. */
final class SectorSurvey {
    private static final Texts TEXTS = Texts.of(SectorSurvey.class);

    /** A sector that its delivery key still opens, with its blocks as they are and as they should be. */
    record Pending(Sector sector, Bytes present, Bytes wanted) {
        @Override
        public String toString() {
            return "Pending[sector " + sector.number() + "]";
        }
    }

    private final Classic card;
    private final SectorAccess access;
    private final CardKeys keys;

    SectorSurvey(Classic card, CardKeys keys) {
        this.card = card;
        this.access = new SectorAccess(card);
        this.keys = keys;
    }

    /** Empty for a sector that an earlier attempt finished. */
    Optional<Pending> inspect(SectorImage image, boolean sharesCard, boolean resumed) throws CardException, Rejection {
        Sector sector = image.sector();
        if (resumed && !staysOpen(sector) && isKeyed(sector)) {
            return Optional.empty();
        }
        if (!access.open(sector, sector.delivery(), keys)) {
            throw !resumed && opensWithOurKeyA(sector)
                    ? new Rejection(RejectReason.ALREADY_ISSUED, TEXTS.get("sector.madeElsewhere", sector.number()))
                    : new Rejection(RejectReason.FOREIGN_KEYS, TEXTS.get("sector.foreign", sector.number()));
        }
        AccessBits rights = access.rights(sector);
        if (!deliveryKeySuffices(sector, rights)) {
            throw new Rejection(RejectReason.FOREIGN_KEYS, TEXTS.get("sector.protected", sector.number(), rights));
        }
        byte[] present = access.read(sector);
        boolean shared = sharesCard || sector.trailer().isEmpty();
        // What another scheme keeps beside our fields is written back, so one garbled answer must not be trusted.
        if (shared && !Arrays.equals(present, access.read(sector))) {
            throw MalformedReplyException.unsteady("Read sector " + sector.number());
        }
        if (shared && !isFree(sector.extract(present).bytes(), image.content().bytes())) {
            throw new Rejection(RejectReason.WRONG_STRUCTURE, TEXTS.get("sector.inUse", sector.number()));
        }
        return Optional.of(new Pending(sector, Bytes.of(present), Bytes.of(sector.merge(present, image.content()))));
    }

    /** Whether the sector has both of its final keys and its final rights. It is left open for reading. */
    boolean isKeyed(Sector sector) throws CardException {
        if (!opensWithOurKeyA(sector)) {
            return false;
        }
        Sector.Trailer trailer = sector.trailer().orElseThrow();
        if (!Arrays.equals(card.readAccess(sector.trailerBlock()), trailer.accessBytes())) {
            return false;
        }
        if (trailer.access().trailer().keyBReadable()) {
            try (Secret keyB = trailer.keyB().value(keys)) {
                return card.showsKeyB(sector.trailerBlock(), keyB);
            }
        }
        // Where key B opens anything at all, it reads whatever key A does.
        return access.open(sector, trailer.opening(Keys.B), keys);
    }

    boolean opensWithOurKeyA(Sector sector) throws CardException {
        return sector.trailer().isPresent()
                && access.open(sector, sector.trailer().get().opening(Keys.A), keys);
    }

    /** A final trailer that leaves the delivery key all its rights does not show that the data was written. */
    private static boolean staysOpen(Sector sector) {
        return sector.trailer()
                .filter(trailer -> trailer.opening(sector.delivery().type()).equals(sector.delivery()))
                .filter(trailer -> deliveryKeySuffices(sector, trailer.access()))
                .isPresent();
    }

    private static boolean deliveryKeySuffices(Sector sector, AccessBits rights) {
        Keys key = sector.delivery().type();
        boolean rekeys = rights.grants(rights.trailer().writeKeys(), key)
                && rights.grants(rights.trailer().writeAccess(), key);
        return SectorAccess.may(sector, rights, key, BlockRights::read)
                && SectorAccess.may(sector, rights, key, BlockRights::write)
                && (rekeys || sector.trailer().isEmpty());
    }

    /** Nothing stands there but zeros and what an earlier attempt wrote. */
    private static boolean isFree(byte[] present, byte[] wanted) {
        return IntStream.range(0, present.length).allMatch(i -> present[i] == 0 || present[i] == wanted[i]);
    }
}
