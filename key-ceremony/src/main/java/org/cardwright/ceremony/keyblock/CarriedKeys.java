package org.cardwright.ceremony.keyblock;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.RSAPrivateKey;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyPairs;

/** A key as a block's payload carries it: plain bytes, PKCS#1 for RSA, and RFC 5915 with its curve for EC. */
final class CarriedKeys {
    private static final Texts TEXTS = Texts.of(CarriedKeys.class);
    private static final int SINGLE_DES_LENGTH = 8;
    private static final int SHORTEST_HMAC_KEY = 16;

    private CarriedKeys() {}

    static char algorithmCode(KeyAlgorithm algorithm) {
        return switch (algorithm) {
            case AES128, AES192, AES256 -> 'A';
            case TDES2, TDES3 -> 'T';
            case HMAC_SHA256 -> 'H';
            case RSA2048 -> 'R';
            case EC_P256, EC_SECP160R1 -> 'E';
        };
    }

    /** X9.143 hides a key's length by filling it to the longest of its algorithm. */
    static int maskedLength(KeyAlgorithm algorithm) {
        return Arrays.stream(KeyAlgorithm.values())
                .filter(each -> algorithmCode(each) == algorithmCode(algorithm))
                .mapToInt(KeyAlgorithm::keyLength)
                .max()
                .orElseThrow();
    }

    static Secret encode(ClearKey key) {
        if (!key.algorithm().isKeyPair()) {
            return key.material().copy();
        }
        try {
            ASN1Encodable inner = key.privateKey() instanceof java.security.interfaces.ECPrivateKey ec
                    ? new ECPrivateKey(
                            ec.getParams().getOrder().bitLength(),
                            ec.getS(),
                            ASN1ObjectIdentifier.getInstance(KeyPairs.curveId(key.algorithm())))
                    : PrivateKeyInfo.getInstance(key.material().expose()).parsePrivateKey();
            return Secret.owning(inner.toASN1Primitive().getEncoded());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ClearKey decode(char code, Secret carried) {
        if ((code == 'T' || code == 'D') && carried.length() == SINGLE_DES_LENGTH) {
            // Single DES is TDES with equal halves: it has check values, and an import refuses it as weak.
            return new ClearKey(KeyAlgorithm.TDES2, Secret.owning(Bytes.concat(carried.expose(), carried.expose())));
        }
        int hmacLength = KeyAlgorithm.HMAC_SHA256.keyLength();
        if (code == 'H' && carried.length() >= SHORTEST_HMAC_KEY && carried.length() < hmacLength) {
            // HMAC itself fills a short key with zeros, so this is the same key.
            return new ClearKey(KeyAlgorithm.HMAC_SHA256, Secret.owning(Arrays.copyOf(carried.expose(), hmacLength)));
        }
        for (KeyAlgorithm algorithm : KeyAlgorithm.values()) {
            if (algorithmCode(algorithm) == code) {
                Optional<ClearKey> key = algorithm.isKeyPair()
                        ? pair(algorithm, carried)
                        : Optional.of(algorithm)
                                .filter(each -> each.keyLength() == carried.length())
                                .map(each -> new ClearKey(each, carried.copy()));
                if (key.isPresent()) {
                    return key.get();
                }
            }
        }
        throw TEXTS.badInput("block.algorithm", code, carried.length());
    }

    private static Optional<ClearKey> pair(KeyAlgorithm algorithm, Secret carried) {
        try {
            PrivateKeyInfo info;
            if (algorithm == KeyAlgorithm.RSA2048) {
                info = new PrivateKeyInfo(
                        new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE),
                        RSAPrivateKey.getInstance(carried.expose()));
            } else {
                ECPrivateKey ec = ECPrivateKey.getInstance(carried.expose());
                info = new PrivateKeyInfo(
                        new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, ec.getParametersObject()), ec);
            }
            try (ClearKey key = new ClearKey(algorithm, Secret.owning(info.getEncoded()))) {
                return Optional.of(ClearKey.of(algorithm, key.privateKey()));
            }
        } catch (IOException | RuntimeException anotherSizeCurveOrEncoding) {
            return Optional.empty();
        }
    }
}
