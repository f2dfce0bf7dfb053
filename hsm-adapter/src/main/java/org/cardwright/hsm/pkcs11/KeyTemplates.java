package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_AES;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_DES3;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_EC;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_GENERIC_SECRET;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_RSA;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.ECPoint;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.KeyPairs;
import org.xipki.pkcs11.wrapper.AttributeVector;

/** The attributes of our token objects: each key does one thing, and only a fixed card key can leave the token. */
final class KeyTemplates {
    private static final byte UNCOMPRESSED = 0x04;

    private KeyTemplates() {}

    /** CKA_ID. It names the algorithm, because a two-key TDES key is stored as K1, K2, K1 and looks like any other. */
    static byte[] objectId(KeyId id, KeyAlgorithm algorithm) {
        return (id + " " + algorithm.id()).getBytes(StandardCharsets.US_ASCII);
    }

    static long keyType(KeyAlgorithm algorithm) {
        return switch (algorithm) {
            case AES128, AES192, AES256 -> CKK_AES;
            case TDES2, TDES3 -> CKK_DES3;
            case HMAC_SHA256 -> CKK_GENERIC_SECRET;
            case RSA2048 -> CKK_RSA;
            case EC_P256, EC_SECP160R1 -> CKK_EC;
        };
    }

    static AttributeVector secretKey(KeyId id, KeyAlgorithm algorithm) {
        boolean cipher = algorithm.blockLength() > 0;
        boolean readable = cipher && id.isFixed();
        return guarded(named(AttributeVector.newSecretKey(keyType(algorithm)), id, algorithm), readable)
                .encrypt(cipher)
                .sign(!cipher)
                .verify(false)
                .wrap(false);
    }

    static AttributeVector privateKey(KeyId id, KeyAlgorithm algorithm) {
        return guarded(named(AttributeVector.newPrivateKey(keyType(algorithm)), id, algorithm), false)
                .sign(true);
    }

    static AttributeVector publicKey(KeyId id, KeyAlgorithm algorithm) {
        return named(AttributeVector.newPublicKey(keyType(algorithm)), id, algorithm)
                .private_(false)
                .verify(true)
                .encrypt(false)
                .wrap(false);
    }

    static AttributeVector privateKey(KeyId id, KeyAlgorithm algorithm, PrivateKey key) {
        if (key instanceof RSAPrivateCrtKey rsa) {
            return privateKey(id, algorithm)
                    .modulus(rsa.getModulus())
                    .publicExponent(rsa.getPublicExponent())
                    .privateExponent(rsa.getPrivateExponent())
                    .prime1(rsa.getPrimeP())
                    .prime2(rsa.getPrimeQ())
                    .exponent1(rsa.getPrimeExponentP())
                    .exponent2(rsa.getPrimeExponentQ())
                    .coefficient(rsa.getCrtCoefficient());
        }
        ECPrivateKey ec = (ECPrivateKey) key;
        return privateKey(id, algorithm)
                .ecParams(KeyPairs.curveId(algorithm))
                .value(unsigned(ec.getS(), ec.getParams().getOrder().bitLength()));
    }

    static AttributeVector publicKey(KeyId id, KeyAlgorithm algorithm, PublicKey key) {
        if (key instanceof RSAPublicKey rsa) {
            return publicKey(id, algorithm).modulus(rsa.getModulus()).publicExponent(rsa.getPublicExponent());
        }
        ECPoint point = ((ECPublicKey) key).getW();
        int bits = coordinateLength(algorithm) * Byte.SIZE;
        return publicKey(id, algorithm)
                .ecParams(KeyPairs.curveId(algorithm))
                .ecPoint(Bytes.concat(
                        new byte[] {UNCOMPRESSED},
                        unsigned(point.getAffineX(), bits),
                        unsigned(point.getAffineY(), bits)));
    }

    /** Tokens differ in whether they wrap CKA_EC_POINT in an OCTET STRING; x and y end it either way. */
    static ECPoint point(KeyAlgorithm algorithm, byte[] encoded) {
        int length = coordinateLength(algorithm);
        return new ECPoint(
                new BigInteger(1, encoded, encoded.length - 2 * length, length),
                new BigInteger(1, encoded, encoded.length - length, length));
    }

    private static int coordinateLength(KeyAlgorithm algorithm) {
        return algorithm == KeyAlgorithm.EC_P256 ? 32 : 20;
    }

    private static byte[] unsigned(BigInteger value, int bits) {
        byte[] signed = value.toByteArray();
        byte[] fixed = new byte[(bits + Byte.SIZE - 1) / Byte.SIZE];
        int length = Math.min(signed.length, fixed.length);
        System.arraycopy(signed, signed.length - length, fixed, fixed.length - length, length);
        return fixed;
    }

    private static AttributeVector named(AttributeVector template, KeyId id, KeyAlgorithm algorithm) {
        return template.token(true)
                .label(id.toString())
                .id(objectId(id, algorithm))
                .modifiable(false);
    }

    private static AttributeVector guarded(AttributeVector template, boolean readable) {
        return template.private_(true)
                .sensitive(!readable)
                .extractable(readable)
                .decrypt(false)
                .unwrap(false)
                .derive(false);
    }
}
