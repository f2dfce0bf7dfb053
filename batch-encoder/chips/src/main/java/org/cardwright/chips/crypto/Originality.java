package org.cardwright.chips.crypto;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;

/** Who signed a chip's UID. A clone that copies both the UID and the signature of a real chip passes as NXP's. */
public enum Originality {
    NXP,
    /** Signed with the simulator's key, which is public and proves nothing. */
    SIMULATOR,
    UNKNOWN_SIGNER;

    /** The private key of the simulator's cards, on both curves. */
    private static final BigInteger SIMULATOR_KEY = new BigInteger(1, "simulator".getBytes(StandardCharsets.US_ASCII));

    // NXP's public keys, as Proxmark3 lists them: DESFire EV3, EV2 (two keys) and EV2 XL; Ultralight EV1.
    private static final Signers DESFIRE = Signers.on(
            "secp224r1",
            "041DB46C145D0A36539C6544BD6D9B0AA62FF91EC48CBC6ABAE36E0089"
                    + "A46F0D08C8A715EA40A63313B92E90DDC1730230E0458A33276FB743",
            "04B304DC4C615F5326FE9383DDEC9AA892DF3A57FA7FFB3276192BC0EA"
                    + "A252ED45A865E3B093A3D0DCE5BE29E92F1392CE7DE321E3E5C52B3A",
            "048A9B380AF2EE1B98DC417FECC263F8449C7625CECE82D9B916C992DA"
                    + "209D68422B81EC20B65A66B5102A61596AF3379200599316A00A1410",
            "04CD5D45E50B1502F0BA4656FF37669597E7E183251150F9574CC8DA56"
                    + "BF01C7ABE019E29FEA48F9CE22C3EA4029A765E1BC95A89543BAD1BC");
    private static final Signers ULTRALIGHT =
            Signers.on("secp128r1", "0490933BDCD6E99B4E255E3DA55389A827564E11718E017292FAF23226A96614B8");

    public static Originality ofDesfire(Uid uid, byte[] signature) {
        return DESFIRE.find(uid, signature);
    }

    public static Originality ofUltralight(Uid uid, byte[] signature) {
        return ULTRALIGHT.find(uid, signature);
    }

    private record Signers(List<ECPublicKeyParameters> nxp, ECPublicKeyParameters simulator, int length) {
        static Signers on(String curveName, String... points) {
            ECDomainParameters curve = new ECDomainParameters(CustomNamedCurves.getByName(curveName));
            return new Signers(
                    Stream.of(points)
                            .map(point -> curve.getCurve()
                                    .decodePoint(Bytes.fromHex(point).toArray()))
                            .map(point -> new ECPublicKeyParameters(point, curve))
                            .toList(),
                    new ECPublicKeyParameters(curve.getG().multiply(SIMULATOR_KEY), curve),
                    curve.getN().bitLength() / Byte.SIZE);
        }

        /** ECDSA over the bare UID, with no hash. The signature is r and then s. */
        Originality find(Uid uid, byte[] signature) {
            if (signature.length != 2 * length) {
                return UNKNOWN_SIGNER;
            }
            Predicate<ECPublicKeyParameters> signed = key -> {
                ECDSASigner verifier = new ECDSASigner();
                verifier.init(false, key);
                return verifier.verifySignature(
                        uid.bytes(),
                        new BigInteger(1, signature, 0, length),
                        new BigInteger(1, signature, length, length));
            };
            if (nxp.stream().anyMatch(signed)) {
                return NXP;
            }
            return signed.test(simulator) ? SIMULATOR : UNKNOWN_SIGNER;
        }
    }
}
