package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_AES;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_DES2;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_DES3;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_EC;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_GENERIC_SECRET;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_RSA;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_SHA256_HMAC;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.ECPoint;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyPairs;
import org.cardwright.hsm.cipher.Tdes;
import org.xipki.pkcs11.wrapper.AttributeVector;
import org.xipki.pkcs11.wrapper.attrs.ByteArrayAttribute;

/** The attributes of one key's token objects: it does one thing, and only a fixed card key can leave the token. */
record KeyTemplates(KeyId id, KeyAlgorithm algorithm, Form form) {
    private static final byte UNCOMPRESSED = 0x04;
    private static final long NSS_DB_ATTRIBUTE = 0xD5A0DB00L;

    /** How much of a template the token lets us set. CKA_SENSITIVE and CKA_EXTRACTABLE are always set. */
    enum Attributes {
        ALL,
        /** Without CKA_MODIFIABLE, and without CKA_PRIVATE on a public key: some HSMs allow only true. */
        USES,
        /** Only the key's own use; the token's defaults decide the others. */
        OWN_USE
    }

    /** One way to describe a key to a token. Objects cannot be private in a slot that takes no login. */
    record Form(Attributes attributes, long keyType, boolean privateObjects) {
        static Stream<Form> all(KeyAlgorithm algorithm, boolean privateObjects) {
            return Stream.of(Attributes.values())
                    .flatMap(attributes ->
                            keyTypes(algorithm).stream().map(type -> new Form(attributes, type, privateObjects)));
        }
    }

    /** CKA_ID. It names the algorithm, because a two-key TDES key stored as K1, K2, K1 looks like any other. */
    static byte[] objectId(KeyId id, KeyAlgorithm algorithm) {
        return (id + " " + algorithm.id()).getBytes(StandardCharsets.US_ASCII);
    }

    /** In order of preference. SunPKCS11 can load only the first of each. */
    static List<Long> keyTypes(KeyAlgorithm algorithm) {
        return switch (algorithm) {
            case AES128, AES192, AES256 -> List.of(CKK_AES);
            case TDES2 -> List.of(CKK_DES3, CKK_DES2);
            case TDES3 -> List.of(CKK_DES3);
            case HMAC_SHA256 -> List.of(CKK_GENERIC_SECRET, CKK_SHA256_HMAC);
            case RSA2048 -> List.of(CKK_RSA);
            case EC_P256, EC_SECP160R1 -> List.of(CKK_EC);
        };
    }

    /** A secret key's bytes, or a private key in PKCS#8, as the token takes them. The caller wipes the result. */
    static Secret valueOf(ClearKey key, Form form) {
        if (form.keyType() == CKK_EC) {
            return withPublicPoint(key);
        }
        try (Secret value = form.keyType() == CKK_DES3
                ? Tdes.asThreeKeys(key.material())
                : key.material().copy()) {
            return Tdes.is(key.algorithm()) ? Tdes.withOddParity(value) : value.copy();
        }
    }

    AttributeVector secretKey() {
        boolean cipher = algorithm.blockLength() > 0;
        AttributeVector key = guarded(AttributeVector.newSecretKey(form.keyType()), cipher && id.isFixed());
        if (form.attributes() == Attributes.OWN_USE) {
            return cipher ? key.encrypt(true) : key.sign(true);
        }
        return key.encrypt(cipher).sign(!cipher).verify(false).wrap(false);
    }

    AttributeVector privateKey() {
        return guarded(AttributeVector.newPrivateKey(form.keyType()), false).sign(true);
    }

    /** NSS unwraps an EC key only with its public point in an attribute of its own. */
    AttributeVector privateKeyWithPoint(PublicKey key) {
        return privateKey().attr(new ByteArrayAttribute(NSS_DB_ATTRIBUTE).byteArrayValue(encodedPoint(algorithm, key)));
    }

    AttributeVector publicKey() {
        AttributeVector key =
                named(AttributeVector.newPublicKey(form.keyType())).verify(true);
        if (form.attributes() == Attributes.ALL) {
            key.private_(false);
        }
        return form.attributes() == Attributes.OWN_USE
                ? key
                : key.encrypt(false).wrap(false);
    }

    AttributeVector privateKey(PrivateKey key) {
        if (key instanceof RSAPrivateCrtKey rsa) {
            return privateKey()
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
        return privateKey()
                .ecParams(KeyPairs.curveId(algorithm))
                .value(unsigned(ec.getS(), ec.getParams().getOrder().bitLength()));
    }

    AttributeVector publicKey(PublicKey key) {
        return key instanceof RSAPublicKey rsa
                ? publicKey().modulus(rsa.getModulus()).publicExponent(rsa.getPublicExponent())
                : publicKey().ecParams(KeyPairs.curveId(algorithm)).ecPoint(encodedPoint(algorithm, key));
    }

    /** Tokens differ in whether they wrap CKA_EC_POINT in an OCTET STRING; x and y end it either way. */
    static ECPoint point(KeyAlgorithm algorithm, byte[] encoded) {
        int length = coordinateLength(algorithm);
        return new ECPoint(
                new BigInteger(1, encoded, encoded.length - 2 * length, length),
                new BigInteger(1, encoded, encoded.length - length, length));
    }

    /** The Java runtime's PKCS#8 lacks the public point, without which NSS does not unwrap an EC key. */
    private static Secret withPublicPoint(ClearKey key) {
        ECPrivateKey ec = (ECPrivateKey) key.privateKey();
        try {
            return Secret.owning(new PrivateKeyInfo(
                            PrivateKeyInfo.getInstance(key.material().expose()).getPrivateKeyAlgorithm(),
                            new org.bouncycastle.asn1.sec.ECPrivateKey(
                                    ec.getParams().getOrder().bitLength(),
                                    ec.getS(),
                                    new DERBitString(encodedPoint(key.algorithm(), key.publicKey())),
                                    null))
                    .getEncoded());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] encodedPoint(KeyAlgorithm algorithm, PublicKey key) {
        ECPoint point = ((ECPublicKey) key).getW();
        int bits = coordinateLength(algorithm) * Byte.SIZE;
        return Bytes.concat(
                new byte[] {UNCOMPRESSED}, unsigned(point.getAffineX(), bits), unsigned(point.getAffineY(), bits));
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

    private AttributeVector named(AttributeVector template) {
        template.token(true).label(id.toString()).id(objectId(id, algorithm));
        return form.attributes() == Attributes.ALL ? template.modifiable(false) : template;
    }

    private AttributeVector guarded(AttributeVector template, boolean readable) {
        named(template).private_(form.privateObjects()).sensitive(!readable).extractable(readable);
        return form.attributes() == Attributes.OWN_USE
                ? template
                : template.decrypt(false).unwrap(false).derive(false);
    }
}
