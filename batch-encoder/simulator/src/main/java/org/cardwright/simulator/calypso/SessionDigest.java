package org.cardwright.simulator.calypso;

/** The stand-in for a session's two MACs, which card and SAM each keep for themselves. */
final class SessionDigest {
    private final byte[] key;
    private byte[] state;

    SessionDigest(byte[] cardKey, byte[] samChallenge, byte[] openAnswer) {
        key = cardKey;
        state = StandIn.mac(key, "open", 8, samChallenge, openAnswer);
    }

    void add(byte[] item) {
        state = StandIn.mac(key, "item", 8, state, item);
    }

    byte[] samMac() {
        return StandIn.mac(key, "SAM closes", 4, state);
    }

    byte[] cardMac() {
        return StandIn.mac(key, "card closes", 4, state);
    }
}
