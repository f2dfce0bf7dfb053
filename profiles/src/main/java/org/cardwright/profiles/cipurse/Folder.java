package org.cardwright.profiles.cipurse;

import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.KeySlot;

/**
 * The MF or an application.
 *
 * @param aid empty for the MF
 * @param level the CIPURSE profile that an application needs
 */
public record Folder(
        String name, Bytes aid, int fid, Level level, Rules rules, List<Key> keys, List<CipurseFile> files) {
    /** The profiles of CIPURSE, with the type byte of their applications. */
    public enum Level {
        L(0x20),
        S(0x40),
        T(0x60);

        private final int type;

        Level(int type) {
            this.type = type;
        }

        public int type() {
            return type;
        }
    }

    /**
     * One key.
     *
     * @param number counted from 1
     * @param frozen it can never be changed on the finished card
     */
    public record Key(int number, KeySlot slot, boolean frozen) {}

    public boolean isMaster() {
        return aid.length() == 0;
    }

    /** What its files hold, without the chip's own overhead, which is not public. */
    public int contentBytes() {
        return files.stream().mapToInt(file -> file.records() * file.size()).sum();
    }

    String describe() {
        return isMaster() ? rules.toString() : "AID %s, FID %04X, profile %s, %s".formatted(aid, fid, level, rules);
    }
}
