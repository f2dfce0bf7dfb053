package org.cardwright.engine.access;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.jasypt.encryption.pbe.StandardPBEByteEncryptor;
import org.jasypt.exceptions.EncryptionOperationNotPossibleException;
import org.jasypt.iv.RandomIvGenerator;

/** Passwords that the station itself presents, to a broker or a database, enciphered in {@code secrets.json}. */
public final class ConnectionSecrets {
    private static final Texts TEXTS = Texts.of(ConnectionSecrets.class);
    private static final int FORMAT = 1;
    private static final String SCHEME = "PBEWithHMACSHA512AndAES_256";
    private static final int DIGEST_BYTES = 32;

    record Stored(int format, Map<String, Bytes> secrets) {}

    private final Path file;
    private final Supplier<Secret> key;

    /** @param key gives the same random bytes each time, from somewhere other than the home; they are wiped after use */
    public ConnectionSecrets(Path homeFolder, Supplier<Secret> key) {
        this.file = homeFolder.resolve("secrets.json");
        this.key = key;
    }

    public synchronized void put(String name, Secret value) {
        // The scheme has no MAC. A digest inside the ciphertext exposes a wrong key, an edit and a swap of names.
        try (Secret sealed = Secret.owning(Bytes.concat(digest(name, value), value.expose()))) {
            Map<String, Bytes> all = load();
            all.put(name, Bytes.of(encryptor().encrypt(sealed.expose())));
            Json.store(file, new Stored(FORMAT, all));
        }
    }

    /** The caller wipes the result. */
    public Optional<Secret> get(String name) {
        Bytes stored = load().get(name);
        if (stored == null) {
            return Optional.empty();
        }
        try (Secret sealed = Secret.owning(encryptor().decrypt(stored.toArray()))) {
            byte[] clear = sealed.expose();
            Secret value = Secret.owning(Arrays.copyOfRange(clear, Math.min(DIGEST_BYTES, clear.length), clear.length));
            if (!MessageDigest.isEqual(digest(name, value), Arrays.copyOf(clear, DIGEST_BYTES))) {
                value.close();
                throw TEXTS.notReady("secret.unreadable", name);
            }
            return Optional.of(value);
        } catch (EncryptionOperationNotPossibleException e) {
            throw TEXTS.notReady("secret.unreadable", name).because(e);
        }
    }

    /** For a client library that takes its password as a string, which cannot be wiped. Empty text if there is none. */
    public String text(String name) {
        try (Secret value = get(name).orElseGet(() -> Secret.owning(new byte[0]))) {
            return new String(value.expose(), StandardCharsets.UTF_8);
        }
    }

    public synchronized void remove(String name) {
        Map<String, Bytes> all = load();
        all.remove(name);
        Json.store(file, new Stored(FORMAT, all));
    }

    private static byte[] digest(String name, Secret value) {
        MessageDigest digest = Bytes.sha256();
        digest.update((name + '\0').getBytes(StandardCharsets.UTF_8));
        return digest.digest(value.expose());
    }

    private StandardPBEByteEncryptor encryptor() {
        try (Secret material = key.get()) {
            char[] password = new char[2 * material.length()];
            for (int at = 0; at < material.length(); at++) {
                password[2 * at] = HexFormat.of().toHighHexDigit(material.expose()[at]);
                password[2 * at + 1] = HexFormat.of().toLowHexDigit(material.expose()[at]);
            }
            StandardPBEByteEncryptor encryptor = new StandardPBEByteEncryptor();
            encryptor.setAlgorithm(SCHEME);
            encryptor.setIvGenerator(new RandomIvGenerator());
            encryptor.setPasswordCharArray(password);
            Arrays.fill(password, '\0');
            return encryptor;
        }
    }

    private Map<String, Bytes> load() {
        return new TreeMap<>(
                Files.exists(file) ? Json.load(file, Stored.class, FORMAT).secrets() : Map.of());
    }
}
