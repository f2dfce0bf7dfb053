package org.cardwright.chips.calypso;

import java.util.List;

/** The four keys that protect a SAM itself. */
public enum SystemKey {
    /** Protects parameters, system keys and the lock secret. */
    PERSONALIZATION(0xE1, 0xC1),
    /** Protects work keys. */
    WORK_FILE(0xFD, 0xC2),
    /** Protects ceilings. */
    RELOADING(0xE7, 0xC3),
    /** Signs what is read from the SAM. */
    AUTHENTICATION(0xFA, 0xC4);

    private final int kif;
    private final int reference;

    SystemKey(int kif, int reference) {
        this.kif = kif;
        this.reference = reference;
    }

    public KeyRef version(int kvc) {
        return new KeyRef(kif, kvc);
    }

    /** Picks this one from a SAM's four. */
    public KeyRef among(List<KeyRef> systemKeys) {
        return systemKeys.stream().filter(key -> key.kif() == kif).findFirst().orElseThrow();
    }

    int reference() {
        return reference;
    }
}
