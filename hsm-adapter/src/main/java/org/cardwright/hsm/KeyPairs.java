package org.cardwright.hsm;

import java.io.IOException;
import java.math.BigInteger;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.ECPublicKeySpec;
import java.security.spec.KeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.RSAPublicKeySpec;
import java.security.spec.X509EncodedKeySpec;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;

/** RSA and EC keys as the Java runtime's types, which can name secp160r1 though they cannot compute on it. */
public final class KeyPairs {
    public static final int RSA_BITS = 2048;

    private KeyPairs() {}

    public static KeyPair generate(KeyAlgorithm algorithm) {
        if (algorithm == KeyAlgorithm.EC_SECP160R1) {
            try (Secret seed = Secret.random(KeyAlgorithm.AES256.keyLength())) {
                PrivateKey key = fromSeed(algorithm, seed);
                return new KeyPair(publicKeyOf(algorithm, key), key);
            }
        }
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(family(algorithm));
            if (algorithm == KeyAlgorithm.RSA2048) {
                generator.initialize(RSA_BITS);
            } else {
                generator.initialize(curve(algorithm));
            }
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime cannot make " + algorithm.id() + " keys", e);
        }
    }

    /** Reads a SubjectPublicKeyInfo; throws {@link IllegalArgumentException} if it is none. */
    public static PublicKey publicKey(KeyAlgorithm algorithm, byte[] encoded) {
        return publicKey(algorithm, new X509EncodedKeySpec(encoded));
    }

    public static PublicKey rsaPublicKey(BigInteger modulus, BigInteger exponent) {
        return publicKey(KeyAlgorithm.RSA2048, new RSAPublicKeySpec(modulus, exponent));
    }

    public static PublicKey ecPublicKey(KeyAlgorithm algorithm, ECPoint point) {
        return publicKey(algorithm, new ECPublicKeySpec(point, curve(algorithm)));
    }

    /** The curve's object identifier in DER, as PKCS#11 names it. */
    public static byte[] curveId(KeyAlgorithm algorithm) {
        try {
            return curveParameters(algorithm).getEncoded();
        } catch (IOException | GeneralSecurityException e) {
            throw noCurve(algorithm, e);
        }
    }

    /** The EC private key {@code seed mod (n - 1) + 1}, where n is the curve's order. */
    static PrivateKey fromSeed(KeyAlgorithm algorithm, Secret seed) {
        ECParameterSpec curve = curve(algorithm);
        BigInteger scalar = new BigInteger(1, seed.expose())
                .mod(curve.getOrder().subtract(BigInteger.ONE))
                .add(BigInteger.ONE);
        return privateKey(algorithm, new ECPrivateKeySpec(scalar, curve));
    }

    /** Throws {@link IllegalArgumentException} unless the PKCS#8 holds a key of just that size or curve. */
    static PrivateKey privateKey(KeyAlgorithm algorithm, Secret pkcs8) {
        PrivateKey key = privateKey(algorithm, new PKCS8EncodedKeySpec(pkcs8.expose()));
        boolean fits = key instanceof ECPrivateKey ec
                ? ec.getParams().getCurve().equals(curve(algorithm).getCurve())
                        && ec.getS().signum() > 0
                        && ec.getS().compareTo(ec.getParams().getOrder()) < 0
                : key instanceof RSAPrivateCrtKey rsa && rsa.getModulus().bitLength() == RSA_BITS;
        if (!fits) {
            throw new IllegalArgumentException("No private key of the kind " + algorithm.id());
        }
        return key;
    }

    static PublicKey publicKeyOf(KeyAlgorithm algorithm, PrivateKey key) {
        return key instanceof RSAPrivateCrtKey rsa
                ? rsaPublicKey(rsa.getModulus(), rsa.getPublicExponent())
                : ecPublicKey(algorithm, CurveArithmetic.publicPoint((ECPrivateKey) key));
    }

    private static PublicKey publicKey(KeyAlgorithm algorithm, KeySpec spec) {
        try {
            return KeyFactory.getInstance(family(algorithm)).generatePublic(spec);
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("No public key of the kind " + algorithm.id(), e);
        }
    }

    private static PrivateKey privateKey(KeyAlgorithm algorithm, KeySpec spec) {
        try {
            return KeyFactory.getInstance(family(algorithm)).generatePrivate(spec);
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("No private key of the kind " + algorithm.id(), e);
        }
    }

    private static String family(KeyAlgorithm algorithm) {
        return algorithm == KeyAlgorithm.RSA2048 ? "RSA" : "EC";
    }

    private static ECParameterSpec curve(KeyAlgorithm algorithm) {
        try {
            return curveParameters(algorithm).getParameterSpec(ECParameterSpec.class);
        } catch (GeneralSecurityException e) {
            throw noCurve(algorithm, e);
        }
    }

    private static AlgorithmParameters curveParameters(KeyAlgorithm algorithm) throws GeneralSecurityException {
        AlgorithmParameters parameters = AlgorithmParameters.getInstance("EC");
        parameters.init(new ECGenParameterSpec(
                switch (algorithm) {
                    case EC_P256 -> "secp256r1";
                    case EC_SECP160R1 -> "secp160r1";
                    default -> throw new IllegalArgumentException(algorithm.id() + " has no curve");
                }));
        return parameters;
    }

    private static IllegalStateException noCurve(KeyAlgorithm algorithm, Exception cause) {
        return new IllegalStateException("This Java runtime does not know " + algorithm.id(), cause);
    }
}
