package org.cardwright.chips.cipurse;

import java.security.SecureRandom;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.CardKeys;

/** Card keys that are in the station's memory. CIPURSE feeds the key to AES as data, so a token cannot keep it. */
public final class ClearKeys extends KeyHolder {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final CardKeys keys;

    /** The keys stay the caller's to close. */
    public ClearKeys(CardKeys keys) {
        this.keys = keys;
    }

    @Override
    Session begin(String slot, int keyNumber, byte[] challenge) {
        byte[] random = new byte[Session.CHALLENGE_LENGTH];
        RANDOM.nextBytes(random);
        return new ClearSession(key(slot), challenge, random, this::key);
    }

    @Override
    Optional<byte[]> enciphered(String slot, String underSlot) {
        return Optional.of(Bytes.concat(
                Primitives.encrypt(key(underSlot), key(slot)),
                Primitives.kvv(key(slot)).toArray()));
    }

    @Override
    public boolean has(String slot) {
        return slot.equals(FACTORY) || keys.slots().contains(slot);
    }

    byte[] key(String slot) {
        return slot.equals(FACTORY) ? factoryKey() : keys.get(slot).expose();
    }
}
