package org.cardwright.engine.station;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.access.ConnectionSecrets;
import org.cardwright.engine.home.Home;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.signing.internal.SigningKeys;

/** The keys that belong to one station and to no scheme. They are made inside its vault. */
public final class StationKeys {
    private static final Texts TEXTS = Texts.of(StationKeys.class);
    private static final String SEAL = "journal";
    private static final String SECRETS = "secrets";

    private final Path folder;
    private final String prefix;
    private final Supplier<Vault> vault;

    StationKeys(Home home, Supplier<Vault> vault) {
        // Several stations may share one network HSM.
        this.prefix = Vault.STATION_PREFIX + home.identity().stationId() + "/";
        this.folder = home.folder();
        this.vault = vault;
    }

    /** The station's key for this purpose, made now if the vault has none. */
    public synchronized KeyId key(String purpose, KeyAlgorithm algorithm) {
        KeyId id = id(purpose);
        if (vault.get().find(id).isEmpty()) {
            vault.get().generate(id, algorithm);
        }
        return id;
    }

    /** The same for a key that signs: P-256, or RSA where the token has no elliptic curves. */
    public synchronized KeyId signingKey(String purpose) {
        return SigningKeys.ensure(vault.get(), id(purpose));
    }

    boolean owns(KeyId key) {
        return key.label().startsWith(prefix);
    }

    /** A secret that only this vault can make again, for enciphering what the home stores. The caller wipes it. */
    public Secret storageKey(String purpose) {
        KeyId id = key(SECRETS, KeyAlgorithm.HMAC_SHA256);
        return Secret.owning(vault.get().hmac(id, purpose.getBytes(StandardCharsets.UTF_8)));
    }

    ConnectionSecrets connectionSecrets() {
        return new ConnectionSecrets(folder, () -> storageKey("connection secrets"));
    }

    /** Makes the key that seals the journal, if the vault has none. */
    public void createSealKey() {
        key(SEAL, KeyAlgorithm.HMAC_SHA256);
    }

    byte[] seal(byte[] message) {
        try {
            return vault.get().hmac(id(SEAL), message);
        } catch (Outage away) {
            throw away;
        } catch (Refusal missing) {
            throw new Outage(TEXTS.get("seal.keyMissing")).because(missing);
        }
    }

    private KeyId id(String purpose) {
        return new KeyId(prefix + purpose, 1);
    }
}
