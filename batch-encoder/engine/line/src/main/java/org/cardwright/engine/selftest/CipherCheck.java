package org.cardwright.engine.selftest;

import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.cipher.An10922;
import org.cardwright.hsm.cipher.Cmac;
import org.cardwright.hsm.cipher.SoftwareCipher;

/** The examples of NXP's AN10922, which exercise AES, both kinds of TDES, and the CMAC subkeys. */
final class CipherCheck implements Check {
    private static final Texts TEXTS = Texts.of(CipherCheck.class);

    private record KnownAnswer(KeyAlgorithm algorithm, String master, String input, String result) {}

    private static final List<KnownAnswer> ANSWERS = List.of(
            new KnownAnswer(
                    KeyAlgorithm.AES128,
                    "00112233445566778899AABBCCDDEEFF",
                    "04782E21801D803042F54E585020416275",
                    "A8DD63A3B89D54B37CA802473FDA9175"),
            new KnownAnswer(
                    KeyAlgorithm.TDES2,
                    "00112233445566778899AABBCCDDEEFF",
                    "04782E21801D803042F54E58502041",
                    "16F8597C9E8910C86B9648D006107DD7"),
            new KnownAnswer(
                    KeyAlgorithm.TDES3,
                    "00112233445566778899AABBCCDDEEFF0102030405060708",
                    "04782E21801D803042F54E5850",
                    "2F0DD03675D3FB9A5705AB0BDA91CA0B55B8E07FCDBF10EC"));

    @Override
    public Message run() {
        for (KnownAnswer answer : ANSWERS) {
            Secret master = Secret.owning(Bytes.fromHex(answer.master()).toArray());
            try (Cmac cmac = new Cmac(new SoftwareCipher(answer.algorithm(), master))) {
                Secret derived = An10922.derive(cmac, answer.algorithm(), List.of(Bytes.fromHex(answer.input())))
                        .get(0);
                if (!Bytes.hex(derived.expose()).equals(answer.result())) {
                    throw TEXTS.notReady("ciphers.wrong", answer.algorithm().id());
                }
            }
        }
        return TEXTS.get("ciphers.good");
    }
}
