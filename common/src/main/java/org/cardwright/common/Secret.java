package org.cardwright.common;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;

/** Clear secret bytes that are wiped on close and never printed. */
public final class Secret implements AutoCloseable {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final byte[] bytes;
    private volatile boolean wiped;

    private Secret(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Takes the array itself, which closing wipes. */
    public static Secret owning(byte[] bytes) {
        return new Secret(bytes);
    }

    public static Secret copyOf(byte[] bytes) {
        return new Secret(bytes.clone());
    }

    public static Secret random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return new Secret(bytes);
    }

    /** The live array, not a copy: do not change it or keep it. */
    public byte[] expose() {
        if (wiped) {
            throw new IllegalStateException("The secret has been wiped");
        }
        return bytes;
    }

    public int length() {
        return bytes.length;
    }

    public Secret copy() {
        return copyOf(expose());
    }

    /** Compares in constant time. */
    public boolean sameAs(Secret other) {
        return MessageDigest.isEqual(expose(), other.expose());
    }

    @Override
    public void close() {
        wiped = true;
        Arrays.fill(bytes, (byte) 0);
    }

    @Override
    public String toString() {
        return "Secret[" + bytes.length + " bytes]";
    }
}
