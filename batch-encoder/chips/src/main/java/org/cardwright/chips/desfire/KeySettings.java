package org.cardwright.chips.desfire;

import java.util.OptionalInt;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.keys.KeyAlgorithm;

/**
 * The key settings of an application or of the card itself.
 *
 * @param flags the byte that ChangeKeySettings sets
 * @param algorithm {@code TDES2} stands for single DES as well
 */
public record KeySettings(int flags, KeyAlgorithm algorithm, int keyCount) {
    /** The factory's flags: all is free or changeable, and key 0 changes every key. */
    public static final int OPEN = 0x0F;

    private static final int MASTER_KEY_CHANGEABLE = 0x01;
    private static final int FREE_CREATION = 0x04;
    private static final int CHANGEABLE = 0x08;
    private static final int EACH_KEY_ITSELF = 0xE;
    private static final int NOBODY = 0xF;
    private static final int TYPE_TDES3 = 0x40;
    private static final int TYPE_AES = 0x80;
    private static final int TYPE_MASK = 0xC0;
    private static final int COUNT_MASK = 0x0F;

    /** An EV2 application with several key sets adds this many bytes about them, which are not used here. */
    private static final int KEY_SET_FACTS = 4;

    public boolean changeable() {
        return (flags & CHANGEABLE) != 0;
    }

    /** Whether files, or at card level applications, are created without the master key. */
    public boolean freeCreation() {
        return (flags & FREE_CREATION) != 0;
    }

    /** The key under which that key is changed; empty when it is frozen. */
    public OptionalInt changerOf(int keyNumber) {
        int changer = flags >> 4;
        if (keyNumber == 0) {
            return (flags & MASTER_KEY_CHANGEABLE) != 0 ? OptionalInt.of(0) : OptionalInt.empty();
        }
        if (changer == NOBODY) {
            return OptionalInt.empty();
        }
        // The key that changes the others is itself changed under the master key.
        return OptionalInt.of(changer == EACH_KEY_ITSELF ? keyNumber : changer == keyNumber ? 0 : changer);
    }

    /** True if these flags freeze themselves, the master key or the other keys. */
    public boolean irreversible() {
        return !changeable() || (flags & MASTER_KEY_CHANGEABLE) == 0 || flags >> 4 == NOBODY;
    }

    public KeySettings withFlags(int other) {
        return new KeySettings(other, algorithm, keyCount);
    }

    static KeySettings decode(Answer answer) throws MalformedReplyException {
        int flags = answer.u8();
        int keys = answer.u8();
        if (answer.remaining() != KEY_SET_FACTS) {
            answer.end();
        }
        KeyAlgorithm algorithm =
                switch (keys & TYPE_MASK) {
                    case 0 -> KeyAlgorithm.TDES2;
                    case TYPE_TDES3 -> KeyAlgorithm.TDES3;
                    case TYPE_AES -> KeyAlgorithm.AES128;
                    default -> throw answer.unknownValue();
                };
        return new KeySettings(flags, algorithm, keys & COUNT_MASK);
    }

    static int typeBits(KeyAlgorithm algorithm) {
        return switch (algorithm) {
            case TDES2 -> 0;
            case TDES3 -> TYPE_TDES3;
            case AES128 -> TYPE_AES;
            default -> throw new IllegalArgumentException("DESFire has no " + algorithm.id() + " keys");
        };
    }
}
