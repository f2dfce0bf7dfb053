package org.cardwright.hsm;

import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.ECKey;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;

/** Signatures in software, in the form of {@link Vault#sign}. */
public final class Signatures {
    private static final int SMALLEST_RUNTIME_CURVE = 256;

    private Signatures() {}

    /** Needs no vault. On secp160r1, r and s may be 20 or 21 bytes each. */
    public static boolean verify(PublicKey key, Hash hash, byte[] message, byte[] signature) {
        if (key instanceof ECPublicKey ec && runtimeLacks(ec)) {
            return CurveArithmetic.verify(ec, hash.digest(message), signature);
        }
        try {
            Signature verifier = runtimeSignature(key, hash);
            verifier.initVerify(key);
            verifier.update(message);
            return verifier.verify(signature);
        } catch (SignatureException malformed) {
            return false;
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("This key cannot verify", e);
        }
    }

    public static byte[] sign(PrivateKey key, Hash hash, byte[] message) {
        if (key instanceof ECPrivateKey ec && runtimeLacks(ec)) {
            return CurveArithmetic.sign(ec, hash.digest(message));
        }
        try {
            Signature signer = runtimeSignature(key, hash);
            signer.initSign(key);
            signer.update(message);
            return signer.sign();
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("This key cannot sign", e);
        }
    }

    private static boolean runtimeLacks(ECKey key) {
        return key.getParams().getCurve().getField().getFieldSize() < SMALLEST_RUNTIME_CURVE;
    }

    private static Signature runtimeSignature(Key key, Hash hash) throws GeneralSecurityException {
        return Signature.getInstance(hash.name() + (key instanceof ECKey ? "withECDSAinP1363Format" : "withRSA"));
    }
}
