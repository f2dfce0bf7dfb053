package org.cardwright.profiles.cipurse;

import java.util.Optional;
import org.cardwright.profiles.MasterKey;

/**
 * A key that a SAM holds. Its two-byte id is the profile's number and then the master's version, so a SAM with an old
 * version is refused and never taken for a current one.
 *
 * @param master absent for the public key that cards have from the factory
 */
public record SamKeyEntry(int number, Optional<MasterKey> master) {
    public int keyId() {
        return keyId(master.map(MasterKey::version).orElse(0));
    }

    public int keyId(int version) {
        return number << Byte.SIZE | version;
    }

    public boolean holds(MasterKey wanted) {
        return master.filter(own -> own.label().equals(wanted.label())).isPresent();
    }

    public String describe() {
        return master.map(key -> key.id() + ", " + key.algorithm().id()).orElse("factory key");
    }
}
