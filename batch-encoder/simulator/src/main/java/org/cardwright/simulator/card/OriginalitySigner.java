package org.cardwright.simulator.card;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.util.BigIntegers;

/** Stand-in for NXP's signature of a UID: the same form, under a key of the simulator's that anybody may know. */
public enum OriginalitySigner {
    DESFIRE("secp224r1"),
    ULTRALIGHT("secp128r1");

    private static final BigInteger KEY = new BigInteger(1, "simulator".getBytes(StandardCharsets.US_ASCII));

    private final String curveName;

    OriginalitySigner(String curveName) {
        this.curveName = curveName;
    }

    /** Always the same for one UID, as on a chip. */
    public byte[] sign(byte[] uid) {
        ECDomainParameters curve = new ECDomainParameters(CustomNamedCurves.getByName(curveName));
        ECDSASigner signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
        signer.init(true, new ECPrivateKeyParameters(KEY, curve));
        int length = curve.getN().bitLength() / Byte.SIZE;
        ByteBuffer signature = ByteBuffer.allocate(2 * length);
        for (BigInteger half : signer.generateSignature(uid)) {
            signature.put(BigIntegers.asUnsignedByteArray(length, half));
        }
        return signature.array();
    }
}
