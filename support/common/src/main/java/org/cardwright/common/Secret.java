package org.cardwright.common;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.function.Function;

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

    /** Typed characters, in UTF-8. They stay the caller's to wipe. */
    public static Secret ofChars(CharBuffer characters) {
        ByteBuffer encoded = ByteBuffer.allocate(3 * characters.remaining());
        StandardCharsets.UTF_8
                .newEncoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .encode(characters, encoded, true);
        try (Secret scratch = owning(encoded.array())) {
            return owning(Arrays.copyOf(scratch.expose(), encoded.position()));
        }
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

    /** Lends the bytes, read as UTF-8, to code that wants a PIN as characters, and wipes those afterwards. */
    public <T> T lendChars(Function<char[], T> use) {
        CharBuffer decoded = CharBuffer.allocate(length());
        StandardCharsets.UTF_8
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .decode(ByteBuffer.wrap(expose()), decoded, true);
        char[] characters = Arrays.copyOf(decoded.array(), decoded.position());
        Arrays.fill(decoded.array(), '\0');
        try {
            return use.apply(characters);
        } finally {
            Arrays.fill(characters, '\0');
        }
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
