package org.cardwright.engine.classic;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.cardwright.chips.classic.Classic;
import org.cardwright.chips.classic.KeyType;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.profiles.classic.AccessBits;
import org.cardwright.profiles.classic.BlockRights;
import org.cardwright.profiles.classic.Keys;
import org.cardwright.profiles.classic.Sector;

/** Works on a profile's sectors through the driver. */
final class SectorAccess {
    private static final int TRIES = 2;

    private final Classic card;

    SectorAccess(Classic card) {
        this.card = card;
    }

    /** A failed exchange looks like a wrong key, so a key is called wrong only after two tries. */
    boolean open(Sector sector, Keys type, Secret key) throws CardException {
        KeyType presented = type == Keys.A ? KeyType.A : KeyType.B;
        for (int tries = 0; tries < TRIES; tries++) {
            if (card.authenticate(sector.trailerBlock(), presented, key)) {
                return true;
            }
        }
        return false;
    }

    boolean open(Sector sector, Sector.Opening opening, CardKeys keys) throws CardException {
        try (Secret key = opening.key().value(keys)) {
            return open(sector, opening.type(), key);
        }
    }

    /** The rights of the open sector. */
    AccessBits rights(Sector sector) throws CardException {
        // A card blocks a sector whose copies disagree, so such bits can only have been garbled on the way.
        return AccessBits.decode(card.readAccess(sector.trailerBlock()))
                .orElseThrow(() -> MalformedReplyException.wrongProof("Read trailer " + sector.trailerBlock()));
    }

    /** The joined content of the blocks that the open sector's fields touch. */
    byte[] read(Sector sector) throws CardException {
        byte[] joined = new byte[0];
        for (int block : sector.blocks()) {
            joined = Bytes.concat(joined, card.read(block));
        }
        return joined;
    }

    /**
     * Writes the blocks that differ, reading each back.
     *
     * @return the first block that did not take its content
     */
    OptionalInt write(Sector sector, byte[] present, byte[] wanted) throws CardException {
        List<Integer> blocks = sector.blocks();
        for (int i = 0; i < blocks.size(); i++) {
            byte[] content = block(wanted, i);
            if (!Arrays.equals(content, block(present, i))) {
                card.write(blocks.get(i), content);
                if (!Arrays.equals(content, card.read(blocks.get(i)))) {
                    return OptionalInt.of(blocks.get(i));
                }
            }
        }
        return OptionalInt.empty();
    }

    /** Whether the key holds that right over every block that the sector's fields touch. */
    static boolean may(Sector sector, AccessBits rights, Keys key, Function<BlockRights, Keys> right) {
        return sector.blocks().stream()
                .allMatch(block -> rights.grants(right.apply(rights.data(sector.group(block))), key));
    }

    /** A key that reads the whole sector; the profile check has made sure of one. */
    static Keys reader(Sector sector, AccessBits rights) {
        return may(sector, rights, Keys.A, BlockRights::read) ? Keys.A : Keys.B;
    }

    private static byte[] block(byte[] joined, int index) {
        return Arrays.copyOfRange(joined, index * Sector.BLOCK_SIZE, (index + 1) * Sector.BLOCK_SIZE);
    }
}
