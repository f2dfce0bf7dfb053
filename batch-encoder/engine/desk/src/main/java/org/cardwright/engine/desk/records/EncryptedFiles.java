package org.cardwright.engine.desk.records;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.internal.AesGcm;
import org.slf4j.LoggerFactory;

/** Values as JSON under AES-256-GCM, with a key that only the vault can make. A file opens only under its own name. */
final class EncryptedFiles implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(EncryptedFiles.class);
    private static final int FORMAT = 1;

    record Stored(int format, Bytes nonce, Bytes content) {}

    private final Path folder;
    private final Secret key;
    private final Secret namingKey;

    EncryptedFiles(Station station) {
        folder = station.home().subfolder("desk");
        key = station.keys().storageKey("desk records");
        namingKey = station.keys().storageKey("desk names");
    }

    /** A file's name for a text that must not show. */
    String opaqueName(String text) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(namingKey.expose(), mac.getAlgorithm()));
            return Bytes.hex(mac.doFinal(text.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has HMAC-SHA256", e);
        }
    }

    void store(String name, Object value) {
        Bytes nonce = AesGcm.randomNonce();
        try {
            byte[] content = AesGcm.encrypt(
                    key, nonce, name.getBytes(StandardCharsets.UTF_8), Json.MAPPER.writeValueAsBytes(value));
            DurableFiles.folder(Objects.requireNonNull(file(name).getParent()));
            Json.store(file(name), new Stored(FORMAT, nonce, Bytes.of(content)));
        } catch (IOException e) {
            throw new IllegalStateException("Cannot encrypt a desk record", e);
        }
    }

    /** Empty also for a file that this vault cannot open, as after a token was replaced. */
    <T> Optional<T> load(String name, Class<T> type) {
        if (!Files.exists(file(name))) {
            return Optional.empty();
        }
        Stored stored = Json.load(file(name), Stored.class, FORMAT);
        Optional<Secret> clear = AesGcm.decrypt(
                key,
                stored.nonce(),
                name.getBytes(StandardCharsets.UTF_8),
                stored.content().toArray());
        if (clear.isEmpty()) {
            LoggerFactory.getLogger(EncryptedFiles.class)
                    .warn("{} was changed, or is under another vault's key", file(name));
            return Optional.empty();
        }
        try (Secret json = clear.get()) {
            return Optional.of(Json.MAPPER.readValue(json.expose(), type));
        } catch (IOException e) {
            // The parser's message would quote the content.
            throw TEXTS.notReady("record.unreadable", file(name));
        }
    }

    void delete(String name) {
        try {
            Files.deleteIfExists(file(name));
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(file(name), e);
        }
    }

    @Override
    public void close() {
        key.close();
        namingKey.close();
    }

    private Path file(String name) {
        return folder.resolve(name + ".json");
    }
}
