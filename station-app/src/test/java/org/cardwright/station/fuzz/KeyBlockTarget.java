package org.cardwright.station.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.ProtectionKey;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.cipher.Cmac;

/** A TR-31 block whose key is given in the clear. It is sealed here, so that what lies behind the MAC is reached too. */
final class KeyBlockTarget implements Target {
    private static final KeyAlgorithm AES = KeyAlgorithm.AES256;

    /** Both keys that follow from it are zeros. */
    private static final ProtectionKey PROTECTION = new ProtectionKey(AES, message -> new byte[AES.blockLength()]);

    private final ClearKey zeros = new ClearKey(AES, Secret.owning(new byte[AES.keyLength()]));

    @Override
    public List<byte[]> samples() {
        return Stream.of(KeyAlgorithm.values())
                .map(algorithm -> {
                    KeyPolicy policy = KeyPolicy.of(purposeOf(algorithm), algorithm, Exportability.NEVER);
                    KeyBlock block = KeyBlock.seal(
                            new KeyId("sample/key", 1), RehearsalKeys.of("sample/key", algorithm), policy, PROTECTION);
                    byte[] body = body(block);
                    int macAt = body.length - AES.blockLength();
                    byte[] clear = zeros.cipher()
                            .decipherCbc(Arrays.copyOfRange(body, macAt, body.length), Arrays.copyOf(body, macAt));
                    return Target.utf8(header(block) + Bytes.hex(Arrays.copyOf(clear, body.length)));
                })
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) {
        KeyBlock given = KeyBlock.parse(new String(input, StandardCharsets.UTF_8));
        given.header().label();
        KeyBlock block = given.header().version() == PROTECTION.version() ? seal(given) : given;
        try (ClearKey key = block.open(PROTECTION)) {
            key.checkValues();
            return true;
        }
    }

    private static Purpose purposeOf(KeyAlgorithm algorithm) {
        if (algorithm.isKeyPair()) {
            return Purpose.SIGNATURE;
        }
        return algorithm == KeyAlgorithm.HMAC_SHA256 ? Purpose.MAC : Purpose.DERIVATION;
    }

    private KeyBlock seal(KeyBlock given) {
        byte[] body = body(given);
        byte[] clear = Arrays.copyOf(body, body.length - AES.blockLength());
        try (Cmac cmac = new Cmac(zeros.cipher())) {
            byte[] mac = cmac.mac(Bytes.concat(Target.utf8(header(given)), clear));
            return KeyBlock.parse(header(given) + Bytes.hex(zeros.cipher().cbc(mac, clear)) + Bytes.hex(mac));
        }
    }

    private static String header(KeyBlock block) {
        return block.text().substring(0, block.header().length());
    }

    private static byte[] body(KeyBlock block) {
        return HexFormat.of().parseHex(block.text().substring(block.header().length()));
    }
}
