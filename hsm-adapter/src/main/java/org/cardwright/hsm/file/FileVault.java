package org.cardwright.hsm.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.PublicKey;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Product;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.AbstractVault;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.KeyNames;
import org.cardwright.hsm.KeyPairs;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Signatures;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.VaultInfo;
import org.cardwright.hsm.cipher.BlockCipher;
import org.jspecify.annotations.Nullable;

/**
 * A vault in one enciphered file. While it is open its keys are in this process's memory. Processes may share the file:
 * it is read again before a change, for a list, and when a key is not found.
 */
public final class FileVault extends AbstractVault {
    static final int SHORTEST_PASSPHRASE = 12;

    private static final Texts TEXTS = Texts.of(FileVault.class);
    private static final int SERIAL_LENGTH = 8;

    private final Path file;
    private final Bytes serial;
    private final @Nullable Stretching stretching;
    private final Secret fileKey;
    private volatile Map<KeyId, HeldKey> held = Map.of();
    private volatile boolean closed;

    private FileVault(Path file, Bytes serial, @Nullable Stretching stretching, Secret fileKey) {
        this.file = file;
        this.serial = serial;
        this.stretching = stretching;
        this.fileKey = fileKey;
    }

    /** Opens a rehearsal's vault, or makes it. Its passphrase is public, so it protects nothing. */
    public static Vault rehearsal(Path file) {
        Secret key = RehearsalKeys.of("vault", KeyAlgorithm.AES256).material();
        if (!Files.exists(file)) {
            return make(file, null, key);
        }
        VaultFile stored = Json.load(file, VaultFile.class, VaultFile.FORMAT);
        if (stored.argon2id() != null) {
            throw TEXTS.notReady("notRehearsal", file);
        }
        return open(file, stored, key).orElseThrow(() -> TEXTS.notReady("damaged", file));
    }

    /**
     * Opens a production vault, or makes it. It takes only a station's own keys, whose labels start with
     * {@link Vault#STATION_PREFIX}. The caller wipes the passphrase.
     */
    public static Vault production(Path file, char[] passphrase) {
        if (!Files.exists(file)) {
            if (passphrase.length < SHORTEST_PASSPHRASE) {
                throw TEXTS.badInput("shortPassphrase", SHORTEST_PASSPHRASE);
            }
            Stretching stretching = Stretching.fresh();
            return make(file, stretching, stretching.keyFrom(passphrase));
        }
        VaultFile stored = Json.load(file, VaultFile.class, VaultFile.FORMAT);
        if (stored.argon2id() == null) {
            throw TEXTS.notReady("notProduction", file);
        }
        return open(file, stored, stored.argon2id().keyFrom(passphrase))
                .orElseThrow(() -> TEXTS.notReady("wrongPassphrase", file));
    }

    private static Vault make(Path file, @Nullable Stretching stretching, Secret key) {
        FileVault vault = new FileVault(file, VaultFile.randomBytes(SERIAL_LENGTH), stretching, key);
        vault.save(Map.of());
        return vault;
    }

    private static Optional<Vault> open(Path file, VaultFile stored, Secret key) {
        return stored.open(key).map(keys -> {
            FileVault vault = new FileVault(file, stored.serial(), stored.argon2id(), key);
            vault.held = keys.stream().collect(Collectors.toUnmodifiableMap(HeldKey::id, Function.identity()));
            return vault;
        });
    }

    @Override
    public VaultInfo describe() {
        return new VaultInfo(VaultInfo.Kind.FILE, String.valueOf(file.getFileName()), serial.toString(), Product.NAME);
    }

    @Override
    public List<KeyInfo> keys() {
        return reread().values().stream()
                .map(HeldKey::info)
                .sorted(Comparator.comparing(KeyInfo::id, KeyNames.ORDER))
                .toList();
    }

    @Override
    public Optional<KeyInfo> find(KeyId id) {
        return Optional.ofNullable(held().get(id))
                .or(() -> Optional.ofNullable(reread().get(id)))
                .map(HeldKey::info);
    }

    @Override
    protected void store(Map<KeyId, ClearKey> keys) {
        keys.keySet().forEach(this::requireAllowed);
        change(next -> keys.forEach((id, key) -> add(next, HeldKey.imported(id, key))));
    }

    @Override
    protected void create(KeyId id, KeyAlgorithm algorithm) {
        requireAllowed(id);
        change(next -> add(next, HeldKey.generated(id, algorithm)));
    }

    @Override
    protected void remove(KeyId id) {
        ClearKey gone = held(id).key();
        change(next -> next.remove(id));
        gone.close();
    }

    @Override
    protected byte[] runCipher(KeyInfo key, byte @Nullable [] iv, byte[] blocks) {
        BlockCipher cipher = held(key.id()).key().cipher();
        byte[] result = iv == null ? cipher.ecb(blocks) : cipher.cbc(iv, blocks);
        // A key wiped half-way would give a wrong card key and no error.
        held(key.id());
        return result;
    }

    @Override
    protected byte[] runHmac(KeyInfo key, byte[] message) {
        return held(key.id()).key().hmac(message);
    }

    @Override
    protected byte[] runSign(KeyInfo key, Hash hash, byte[] message) {
        return Signatures.sign(held(key.id()).key().privateKey(), hash, message);
    }

    @Override
    protected PublicKey readPublicKey(KeyInfo key) {
        return KeyPairs.publicKey(key.algorithm(), held(key.id()).publicKey().toArray());
    }

    @Override
    protected synchronized void release() {
        closed = true;
        held.values().forEach(key -> key.key().close());
        fileKey.close();
    }

    private void requireAllowed(KeyId id) {
        if (stretching != null && !id.label().startsWith(STATION_PREFIX)) {
            throw TEXTS.notReady("stationKeysOnly", id);
        }
    }

    private Map<KeyId, HeldKey> held() {
        if (closed) {
            throw new IllegalStateException("The vault is closed");
        }
        return held;
    }

    private HeldKey held(KeyId id) {
        HeldKey key = held().get(id);
        if (key == null) {
            throw missing(id);
        }
        return key;
    }

    private static void add(Map<KeyId, HeldKey> keys, HeldKey key) {
        if (keys.putIfAbsent(key.id(), key) != null) {
            throw taken(key.id());
        }
    }

    private synchronized Map<KeyId, HeldKey> reread() {
        Map<KeyId, HeldKey> next = new HashMap<>();
        Map<KeyId, HeldKey> known = held();
        for (HeldKey stored : Json.load(file, VaultFile.class, VaultFile.FORMAT)
                .open(fileKey)
                .orElseThrow(() -> TEXTS.notReady("damaged", file))) {
            HeldKey same = known.get(stored.id());
            if (same != null && same.key().material().sameAs(stored.key().material())) {
                stored.key().close();
                next.put(same.id(), same);
            } else {
                forgetSubkeys();
                next.put(stored.id(), stored);
            }
        }
        held = Map.copyOf(next);
        return next;
    }

    private void change(Consumer<Map<KeyId, HeldKey>> edit) {
        Path lock = file.resolveSibling(file.getFileName() + ".lock");
        // A file lock belongs to the whole process, so its threads queue here first.
        synchronized (FileVault.class) {
            try (FileChannel channel = FileChannel.open(
                            lock,
                            Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE),
                            DurableFiles.ownerOnly());
                    FileLock exclusive = channel.lock()) {
                Map<KeyId, HeldKey> next = reread();
                edit.accept(next);
                save(next);
            } catch (IOException e) {
                throw DurableFiles.cannotWrite(lock, e);
            }
        }
    }

    private void save(Map<KeyId, HeldKey> keys) {
        Json.store(file, VaultFile.seal(serial, stretching, fileKey, keys.values()));
        held = Map.copyOf(keys);
    }
}
