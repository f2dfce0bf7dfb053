package org.cardwright.simulator.cipurse;

import org.cardwright.simulator.card.SimulatedCard;

/** The three sizes of CIPURSE card. Their limits are stand-ins; here only T has transactions. */
public enum CipurseProfile {
    L(0x20, 0x01, 1024, 1),
    S(0x40, 0x03, 2048, 4),
    T(0x60, 0x07, 8192, 8);

    final int type;
    final int profileBits;
    final int memory;
    final int maxApplications;

    CipurseProfile(int type, int profileBits, int memory, int maxApplications) {
        this.type = type;
        this.profileBits = profileBits;
        this.memory = memory;
        this.maxApplications = maxApplications;
    }

    public SimulatedCard blank(String chip, byte[] uid) {
        return new CipurseCard(chip, uid, this);
    }

    /** As public traces show delivered cards: eight factory keys in the MF. */
    public SimulatedCard blankWithEightKeys(String chip, byte[] uid) {
        return new CipurseCard(chip, uid, this, Rules.MAX_KEYS);
    }

    boolean hasTransactions() {
        return this == T;
    }
}
