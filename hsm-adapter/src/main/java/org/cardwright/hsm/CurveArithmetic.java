package org.cardwright.hsm;

import java.math.BigInteger;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.crypto.signers.PlainDSAEncoding;
import org.bouncycastle.jcajce.provider.asymmetric.util.EC5Util;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;

/** What the Java runtime cannot do on a curve. Bouncy Castle is slow to load, so only this class names it. */
final class CurveArithmetic {
    private CurveArithmetic() {}

    static ECPoint publicPoint(ECPrivateKey key) {
        return EC5Util.convertPoint(
                new FixedPointCombMultiplier().multiply(domain(key.getParams()).getG(), key.getS()));
    }

    static byte[] sign(ECPrivateKey key, byte[] digest) {
        ECDomainParameters domain = domain(key.getParams());
        ECDSASigner signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
        signer.init(true, new ECPrivateKeyParameters(key.getS(), domain));
        BigInteger[] rs = signer.generateSignature(digest);
        return PlainDSAEncoding.INSTANCE.encode(domain.getN(), rs[0], rs[1]);
    }

    static boolean verify(ECPublicKey key, byte[] digest, byte[] signature) {
        ECDomainParameters domain = domain(key.getParams());
        ECDSASigner verifier = new ECDSASigner();
        verifier.init(false, new ECPublicKeyParameters(EC5Util.convertPoint(domain.getCurve(), key.getW()), domain));
        int half = signature.length / 2;
        return signature.length % 2 == 0
                && verifier.verifySignature(
                        digest, new BigInteger(1, signature, 0, half), new BigInteger(1, signature, half, half));
    }

    private static ECDomainParameters domain(ECParameterSpec spec) {
        ECCurve curve = EC5Util.convertCurve(spec.getCurve());
        return new ECDomainParameters(
                curve,
                EC5Util.convertPoint(curve, spec.getGenerator()),
                spec.getOrder(),
                BigInteger.valueOf(spec.getCofactor()));
    }
}
