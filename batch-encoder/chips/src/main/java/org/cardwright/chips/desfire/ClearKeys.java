package org.cardwright.chips.desfire;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.function.Consumer;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.jspecify.annotations.Nullable;

/** A key holder for card keys that are in memory, as a vault or the authority derives them. */
public final class ClearKeys implements KeyHolder {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int DES_LENGTH = 8;

    private final CardKeys keys;
    private final boolean legacy;
    private final boolean ev2;
    private final Consumer<byte[]> random;

    /** The keys stay the caller's to wipe. */
    public ClearKeys(CardKeys keys) {
        this(keys, false, RANDOM::nextBytes);
    }

    ClearKeys(CardKeys keys, boolean legacy, Consumer<byte[]> random) {
        this(keys, legacy, false, random);
    }

    ClearKeys(CardKeys keys, boolean legacy, boolean ev2, Consumer<byte[]> random) {
        this.keys = keys;
        this.ev2 = ev2;
        this.legacy = legacy;
        this.random = random;
    }

    /** A holder that uses the legacy authentication and messaging wherever the key's type allows. */
    public static ClearKeys legacy(CardKeys keys) {
        return new ClearKeys(keys, true, RANDOM::nextBytes);
    }

    /** A holder that uses EV2 authentication and messaging with every AES key. The card must be an EV2 or later. */
    public static ClearKeys ev2(CardKeys keys) {
        return new ClearKeys(keys, false, true, RANDOM::nextBytes);
    }

    @Override
    public boolean holds(CardKey key) {
        return key.isFactory() || keys.slots().contains(key.slot());
    }

    @Override
    public Handshake handshake(CardKey key) {
        byte[] ownRandom = new byte[ClearHandshake.randomLength(key.algorithm())];
        random.accept(ownRandom);
        try (Secret value = valueOf(key)) {
            if (ev2 && key.algorithm() == KeyAlgorithm.AES128) {
                return new Ev2Handshake(this, value.expose(), Secret.owning(ownRandom));
            }
            boolean useLegacy = legacy && key.algorithm() == KeyAlgorithm.TDES2;
            return new ClearHandshake(this, key.algorithm(), value.expose(), useLegacy, Secret.owning(ownRandom));
        }
    }

    /** A copy of the key as the card stores it: a DES key carries its version in the low bits of its first bytes. */
    Secret valueOf(CardKey key) {
        int length = key.algorithm().keyLength();
        if (key.isFactory()) {
            return Secret.owning(new byte[length]);
        }
        Secret given = keys.get(key.slot());
        if (given.length() != length) {
            throw new IllegalArgumentException(
                    key.slot() + " is no " + key.algorithm().id() + " key");
        }
        byte[] value = given.expose().clone();
        if (key.algorithm() != KeyAlgorithm.AES128 && key.version().isPresent()) {
            int marked = isSingleDes(value) ? 2 * DES_LENGTH : DES_LENGTH;
            for (int i = 0; i < marked; i++) {
                int bit = key.version().getAsInt() >> (DES_LENGTH - 1 - i % DES_LENGTH) & 1;
                value[i] = (byte) ((value[i] & 0xFE) | bit);
            }
        }
        return Secret.owning(value);
    }

    static boolean isSingleDes(byte[] key) {
        return key.length == 2 * DES_LENGTH && Arrays.equals(key, 0, DES_LENGTH, key, DES_LENGTH, key.length);
    }

    /** The key, xored with the old one if there is one, and then an AES key's version. */
    Secret changeField(@Nullable CardKey old, CardKey next) {
        try (Secret value = valueOf(next)) {
            boolean aes = next.algorithm() == KeyAlgorithm.AES128;
            byte[] field = Arrays.copyOf(value.expose(), value.length() + (aes ? 1 : 0));
            if (aes) {
                field[value.length()] = (byte) next.version().orElse(0);
            }
            if (old != null) {
                try (Secret mask = valueOf(old)) {
                    for (int i = 0; i < mask.length(); i++) {
                        field[i] ^= mask.expose()[i];
                    }
                }
            }
            return Secret.owning(field);
        }
    }
}
