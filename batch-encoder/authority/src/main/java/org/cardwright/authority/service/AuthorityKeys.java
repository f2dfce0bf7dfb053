package org.cardwright.authority.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.PublicKey;
import java.util.function.Supplier;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERSequence;
import org.cardwright.authority.register.RegisterEntry.Enrolled;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.authority.wire.VaultMessagingKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.common.keys.KeySource;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.signing.internal.SigningKeys;

/**
 * An authority's two keys in its vault: one signs, and from the other follow each station's messaging key, the key of
 * the ledger's attachments and the authority's own broker password. So any process with that vault can serve.
 */
public final class AuthorityKeys {
    private final Supplier<Vault> vault;
    private final String authority;
    private final KeyId signing;
    private final KeyId master;

    AuthorityKeys(Supplier<Vault> vault, String authority, int version) {
        this.vault = vault;
        this.authority = authority;
        this.signing = new KeyId(Vault.STATION_PREFIX + authority + "/signing", version);
        this.master = new KeyId(Vault.STATION_PREFIX + authority + "/master", version);
    }

    public boolean exist() {
        return vault.get().find(signing).isPresent() && vault.get().find(master).isPresent();
    }

    /** A founding that was killed may have left one of them. */
    void generateMissing() {
        SigningKeys.ensure(vault.get(), signing);
        if (vault.get().find(master).isEmpty()) {
            vault.get().generate(master, KeyAlgorithm.HMAC_SHA256);
        }
    }

    public PublicKey publicKey() {
        return vault.get().publicKey(signing);
    }

    byte[] sign(byte[] text) {
        return vault.get().sign(signing, Hash.SHA256, text);
    }

    /** In the form that certificates use. */
    public byte[] signInDer(byte[] text) {
        byte[] plain = sign(text);
        int half = plain.length / 2;
        try {
            return new DERSequence(new ASN1Encodable[] {
                        new ASN1Integer(new BigInteger(1, plain, 0, half)),
                        new ASN1Integer(new BigInteger(1, plain, half, half))
                    })
                    .getEncoded();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String brokerPassword() {
        return Bytes.hex(derive("broker password", new byte[0]));
    }

    /** The caller wipes it. */
    Secret messagingSecret(Enrolled enrolment) {
        return Secret.owning(derive("messaging key", enrolment.salt().toArray()));
    }

    /** Puts the key into the vault when it is first used there. */
    MessagingKey messagingKey(Enrolled enrolment) {
        KeyId samKey = enrolment.samKey();
        if (samKey == null) {
            return data -> stored(enrolment).mac(data);
        }
        byte[] zeroIv = new byte[KeyAlgorithm.AES256.blockLength()];
        return data -> stored(enrolment).mac(data, hmac -> vault.get().encipherCbc(samKey, zeroIv, hmac));
    }

    private synchronized VaultMessagingKey stored(Enrolled enrolment) {
        VaultMessagingKey key = new VaultMessagingKey(vault.get(), authority, enrolment.station(), enrolment.number());
        if (!key.isStored()) {
            try (Secret secret = messagingSecret(enrolment)) {
                key.store(secret);
            }
        }
        return key;
    }

    MessagingKey storageKey() {
        return data -> derive("ledger", data);
    }

    KeySource cardKeys() {
        return vault.get();
    }

    private byte[] derive(String purpose, byte[] input) {
        return vault.get().hmac(master, Bytes.concat((purpose + "\n").getBytes(StandardCharsets.UTF_8), input));
    }
}
