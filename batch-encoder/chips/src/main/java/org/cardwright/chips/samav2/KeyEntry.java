package org.cardwright.chips.samav2;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;

/**
 * Everything in a key entry but its keys.
 *
 * @param versions of keys A, B and C; an entry of 24-byte keys has no C
 * @param desfireKey the DESFire application id (3 bytes) and key number by which the entry can be selected
 * @param changedBy the host key that may rewrite the entry
 * @param counter the usage counter that limits it, or {@link #NO_COUNTER}
 */
public record KeyEntry(List<Integer> versions, Bytes desfireKey, KeyRef changedBy, int counter, int set, int extSet) {
    public static final int COUNT = 128;
    public static final int NO_COUNTER = 0xFF;

    static final int KEY_LENGTH = 16;
    static final int LENGTH = 61;

    private static final int SETTINGS_LENGTH = 10;
    private static final int AV3_EXTRA_LENGTH = 3;
    private static final int DUMP_SESSION_KEY = 0x0001;
    private static final int KEEP_IV = 0x0004;
    private static final int TYPE_MASK = 0x0078;
    private static final int TYPE_LEGACY_TDEA = 0x0000;
    private static final int TYPE_AES128 = 0x0020;
    private static final int HOST_AUTHENTICATION = 0x0100;
    private static final int DISABLED = 0x0200;
    private static final int NO_CHANGE_KEY_PICC = 0x0800;
    private static final int CLASS_MASK = 0x07;
    private static final int CLASS_HOST = 0x00;
    private static final int CLASS_PICC = 0x01;
    private static final int DUMP_SECRET_KEY = 0x08;
    private static final int DIVERSIFIED_ONLY = 0x10;
    private static final Bytes NO_DESFIRE_KEY = Bytes.of(new byte[4]);

    public KeyEntry {
        versions = List.copyOf(versions);
    }

    /** Entry 0. Its version stays 0, because every delivered entry and counter names that version as its changer. */
    public static KeyEntry samMaster() {
        return of(0, NO_COUNTER, TYPE_AES128, CLASS_HOST);
    }

    /** Any other AES key for host authentication. */
    public static KeyEntry hostKey(int version) {
        return of(version, NO_COUNTER, TYPE_AES128 | HOST_AUTHENTICATION, CLASS_HOST);
    }

    /**
     * An AES master key for DESFire cards, usable only diversified and never dumped.
     *
     * @param loadable whether the SAM may make the cryptogram that writes it to a card
     */
    public static KeyEntry cardMaster(int version, int counter, boolean loadable) {
        return of(
                version,
                counter,
                TYPE_AES128 | KEEP_IV | (loadable ? 0 : NO_CHANGE_KEY_PICC),
                CLASS_PICC | DIVERSIFIED_ONLY);
    }

    /** The zero key of a new card (DES) or of a new AES application. */
    public static KeyEntry factoryKey(boolean aes) {
        return of(0, NO_COUNTER, aes ? TYPE_AES128 | KEEP_IV : TYPE_LEGACY_TDEA, CLASS_PICC);
    }

    private static KeyEntry of(int version, int counter, int set, int extSet) {
        return new KeyEntry(List.of(version, version, version), NO_DESFIRE_KEY, KeyRef.MASTER, counter, set, extSet);
    }

    /** For comparing entries whose keys may be of other versions. */
    public KeyEntry withoutVersions() {
        return new KeyEntry(List.of(), desfireKey, changedBy, counter, set, extSet);
    }

    public boolean isAes() {
        return (set & TYPE_MASK) == TYPE_AES128;
    }

    public boolean isForCards() {
        return (extSet & CLASS_MASK) == CLASS_PICC;
    }

    /** Whether it is like the entries that a new SAM AV3 was seen to have: disabled, or a card key without settings. */
    public boolean likeDeliveredAv3() {
        return ((set & DISABLED) != 0 && !dumpable()) || equals(of(0, NO_COUNTER, TYPE_AES128, CLASS_PICC));
    }

    /** Whether the key itself, or a session key made from it, can be read out. */
    public boolean dumpable() {
        return (extSet & DUMP_SECRET_KEY) != 0 || (set & DUMP_SESSION_KEY) != 0;
    }

    /** The entry as ChangeKeyEntry takes it, with three keys of 16 bytes. */
    Secret encode(List<Secret> keys) {
        ByteBuffer out = ByteBuffer.allocate(LENGTH).order(ByteOrder.LITTLE_ENDIAN);
        keys.forEach(key -> out.put(key.expose()));
        out.put(desfireKey.toArray()).put(changedBy.bytes()).put((byte) counter).putShort((short) set);
        versions.forEach(version -> out.put(version.byteValue()));
        out.put((byte) extSet);
        if (out.hasRemaining()) {
            throw new IllegalArgumentException("An entry takes three keys of 16 bytes");
        }
        return Secret.owning(out.array());
    }

    /**
     * GetKeyEntry answers in another order, with the versions first. An AV3 may add a second byte of ExtSET and an
     * access key, which we neither set nor use, and keeps only one key of 32 bytes in an entry.
     */
    static KeyEntry decode(byte[] answer) throws MalformedReplyException {
        int keys = answer.length - SETTINGS_LENGTH;
        if (keys > 3) {
            keys -= AV3_EXTRA_LENGTH;
        }
        if (keys < 1 || keys > 3) {
            throw MalformedReplyException.wrongLength(Instruction.GET_KEY_ENTRY.title(), answer.length);
        }
        ByteBuffer in = ByteBuffer.wrap(answer).order(ByteOrder.LITTLE_ENDIAN);
        List<Integer> versions = new ArrayList<>();
        for (int key = 0; key < keys; key++) {
            versions.add(in.get() & 0xFF);
        }
        byte[] desfireKey = new byte[NO_DESFIRE_KEY.length()];
        in.get(desfireKey);
        return new KeyEntry(
                versions,
                Bytes.of(desfireKey),
                KeyRef.read(in),
                in.get() & 0xFF,
                in.getShort() & 0xFFFF,
                in.get() & 0xFF);
    }
}
