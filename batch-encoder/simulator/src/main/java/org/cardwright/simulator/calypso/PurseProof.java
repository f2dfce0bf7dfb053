package org.cardwright.simulator.calypso;

/** The stand-in for the two signatures of a Stored Value operation. */
final class PurseProof {
    private final byte[] key;
    private final byte[] signed;

    /** The command runs from its INS to the SAM's transaction number. */
    PurseProof(byte[] cardKey, byte[] svGetAnswer, byte[] command) {
        key = cardKey;
        signed = Wire.join(svGetAnswer, command);
    }

    byte[] bySam() {
        return StandIn.mac(key, "SAM signs value", 5, signed);
    }

    byte[] byCard() {
        return StandIn.mac(key, "card signs value", 3, signed);
    }
}
