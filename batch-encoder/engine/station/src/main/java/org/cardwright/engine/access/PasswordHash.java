package org.cardwright.engine.access;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.hsm.internal.Argon2id;

/** An Argon2id hash (RFC 9106). It carries its own costs, so later versions can raise them for new passwords. */
public record PasswordHash(int memoryKib, int passes, Bytes salt, Bytes hash) {
    public static final int SHORTEST_PASSWORD = 10;
    private static final int LONGEST_PASSWORD = 256;
    private static final int FEWEST_DIFFERENT_BYTES = 5;
    private static final int MEMORY_KIB = 32 * 1024;
    private static final int PASSES = 3;
    private static final int SALT_BYTES = 16;
    private static final Texts TEXTS = Texts.of(PasswordHash.class);

    /** Matches no password, and takes as long to say so as a real hash. */
    static final PasswordHash DECOY = new PasswordHash(MEMORY_KIB, PASSES, Bytes.of(new byte[SALT_BYTES]), Bytes.EMPTY);

    /** Hashes a new password, given in UTF-8, or refuses one that is plainly weak. */
    public static PasswordHash of(String name, Secret password) {
        byte[] bytes = password.expose();
        long characters = IntStream.range(0, bytes.length)
                .filter(at -> (bytes[at] & 0xC0) != 0x80)
                .count();
        if (characters < SHORTEST_PASSWORD || characters > LONGEST_PASSWORD) {
            throw TEXTS.badInput("password.length", name, SHORTEST_PASSWORD, LONGEST_PASSWORD);
        }
        if (IntStream.range(0, bytes.length).map(at -> bytes[at]).distinct().count() < FEWEST_DIFFERENT_BYTES
                || Arrays.equals(bytes, name.getBytes(StandardCharsets.UTF_8))) {
            throw TEXTS.badInput("password.guessable", name);
        }
        Bytes salt = Bytes.of(Secret.random(SALT_BYTES).expose());
        return new PasswordHash(MEMORY_KIB, PASSES, salt, Bytes.of(argon2id(password, salt, MEMORY_KIB, PASSES)));
    }

    /** Tells one hash from another. Without the salt, which it hides, no password can be tried against it. */
    public String fingerprint() {
        String all = memoryKib + " " + passes + " " + salt + " " + hash;
        return Bytes.hex(Bytes.sha256().digest(all.getBytes(StandardCharsets.US_ASCII)));
    }

    boolean matches(Secret password) {
        return MessageDigest.isEqual(argon2id(password, salt, memoryKib, passes), hash.toArray());
    }

    @Override
    public String toString() {
        return "PasswordHash[Argon2id]";
    }

    private static byte[] argon2id(Secret password, Bytes salt, int memoryKib, int passes) {
        return Argon2id.derive(password, salt, memoryKib, passes, 1).expose();
    }
}
