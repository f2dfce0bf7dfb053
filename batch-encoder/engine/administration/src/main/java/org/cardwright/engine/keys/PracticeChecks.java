package org.cardwright.engine.keys;

import java.util.List;
import java.util.Optional;
import org.cardwright.ceremony.components.Typing;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.keyblock.ProtectionKey;
import org.cardwright.ceremony.shares.Share;
import org.cardwright.ceremony.shares.Sharing;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.home.Home;
import org.cardwright.hsm.CheckValue;
import org.cardwright.hsm.ClearKey;

/** Lets people try out a key block or a set of shares. One person sees a whole key here, so production refuses. */
public final class PracticeChecks {
    private static final Texts TEXTS = Texts.of(PracticeChecks.class);

    /** What was found, without the key. */
    public record Found(KeyAlgorithm algorithm, List<CheckValue> checkValues) {
        private static Found of(ClearKey key) {
            try (key) {
                return new Found(key.algorithm(), key.checkValues());
            }
        }
    }

    /** With no home at all there is nothing to protect, and practice is allowed. */
    public PracticeChecks(Optional<Home> home) {
        if (home.isPresent() && !home.get().isRehearsal()) {
            throw TEXTS.notReady("practice.production");
        }
    }

    /** The block's version tells whether the protection key is TDES or AES. */
    public Found block(char[] protectionKeyHex, KeyBlock block) {
        List<KeyAlgorithm> kinds = block.header().version() == 'B'
                ? List.of(KeyAlgorithm.TDES2, KeyAlgorithm.TDES3)
                : List.of(KeyAlgorithm.AES128, KeyAlgorithm.AES192, KeyAlgorithm.AES256);
        try (Secret bytes = Typing.hex(protectionKeyHex)) {
            return Found.of(block.open(ProtectionKey.of(key(kinds, bytes, "practice.protectionLength"))));
        }
    }

    /** The secret is taken as an AES key, as a backup key is. The caller wipes the shares. */
    public Found shares(List<Share> shares) {
        try (Secret secret = Sharing.recover(shares)) {
            return Found.of(key(
                    List.of(KeyAlgorithm.AES128, KeyAlgorithm.AES192, KeyAlgorithm.AES256),
                    secret,
                    "practice.secretLength"));
        }
    }

    private static ClearKey key(List<KeyAlgorithm> kinds, Secret bytes, String refusal) {
        return kinds.stream()
                .filter(kind -> kind.keyLength() == bytes.length())
                .findFirst()
                .map(kind -> new ClearKey(kind, bytes))
                .orElseThrow(() -> TEXTS.badInput(
                        refusal,
                        bytes.length(),
                        kinds.stream().map(KeyAlgorithm::keyLength).toList()));
    }
}
