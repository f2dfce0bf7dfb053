package org.cardwright.ceremony.script;

import java.util.Arrays;

/** What someone typed on their turn. Closing wipes it. */
public final class Typed implements AutoCloseable {
    private final char[] secret;
    private final char[] proof;

    /**
     * Takes over both arrays.
     *
     * @param proof a component's check value, or a PIN typed a second time; empty for a share
     */
    public Typed(char[] secret, char[] proof) {
        this.secret = secret;
        this.proof = proof;
    }

    /** The live array, not a copy. */
    public char[] secret() {
        return secret;
    }

    public char[] proof() {
        return proof;
    }

    @Override
    public void close() {
        Arrays.fill(secret, '\0');
        Arrays.fill(proof, '\0');
    }
}
