package org.cardwright.authority.wire;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.Vault;

/** A messaging key in a vault. Its HMAC key is stored beside it, so that neither is ever outside. */
public final class VaultMessagingKey implements MessagingKey {
    private final Vault vault;
    private final KeyId hmacKey;
    private final KeyId aesKey;

    /** Names the key that a station shares with an authority, at either end. */
    public VaultMessagingKey(Vault vault, String authority, String station, int enrolment) {
        String label = Vault.STATION_PREFIX + station + "/messaging/" + authority;
        this.vault = vault;
        this.hmacKey = new KeyId(label + "/hmac", enrolment);
        this.aesKey = new KeyId(label + "/aes", enrolment);
    }

    public boolean isStored() {
        return vault.find(hmacKey).isPresent() && vault.find(aesKey).isPresent();
    }

    /** Stores what is missing of it. The secret stays the caller's. */
    public void store(Secret key) {
        try (ClearKey hmac = MessagingKey.hmacKey(MessagingKey.cbcUnder(key))) {
            Map<KeyId, ClearKey> missing =
                    new HashMap<>(Map.of(hmacKey, hmac, aesKey, new ClearKey(KeyAlgorithm.AES256, key)));
            missing.keySet().removeIf(id -> vault.find(id).isPresent());
            if (!missing.isEmpty()) {
                vault.importKeys(missing);
            }
        }
    }

    public void destroy() {
        Stream.of(hmacKey, aesKey).filter(id -> vault.find(id).isPresent()).forEach(vault::destroy);
    }

    @Override
    public byte[] mac(byte[] data) {
        return mac(data, hmac -> vault.encipherCbc(aesKey, new byte[KeyAlgorithm.AES256.blockLength()], hmac));
    }

    /** With the AES step left to a SAM. All SAMs of a scheme share their key, so it is the HMAC that tells stations apart. */
    public byte[] mac(byte[] data, UnaryOperator<byte[]> cbc) {
        try (Secret hmac = Secret.owning(vault.hmac(hmacKey, data))) {
            return cbc.apply(hmac.expose());
        }
    }
}
