package org.cardwright.hsm.pkcs11;

import java.util.Arrays;

/** A token's PIN, kept while its vault is open so that the token can be logged in to again when it returns. */
final class Pin implements AutoCloseable {
    private final char[] characters;

    Pin(char[] characters) {
        this.characters = characters.clone();
    }

    char[] characters() {
        return characters;
    }

    boolean sameAs(Pin other) {
        return Arrays.equals(characters, other.characters);
    }

    @Override
    public void close() {
        Arrays.fill(characters, '\0');
    }
}
