package org.cardwright.journal;

/** Authenticates the journal with a key that is not stored beside it. */
@FunctionalInterface
public interface Sealer {
    /**
     * A keyed MAC of the message, the same every time. Called from the journal's own thread.
     *
     * @throws org.cardwright.common.Outage while the key is out of reach; the journal seals later
     */
    byte[] mac(byte[] message);
}
