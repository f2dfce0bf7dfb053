package org.cardwright.hsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.security.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.macs.CMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.cipher.Tdes;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every vault must do. */
public abstract class VaultContract {
    protected static final KeyId MASTER = new KeyId("sample/master", 1);
    protected static final String NOTE_KEY = "00112233445566778899AABBCCDDEEFF";

    // NXP AN10922, the AES-128 example.
    protected static final Derivation NOTE_EXAMPLE =
            an10922(MASTER, KeyAlgorithm.AES128, "04782E21801D803042F54E585020416275");
    protected static final String NOTE_RESULT = "A8DD63A3B89D54B37CA802473FDA9175";

    protected Vault vault;

    /** Opens the same store each time it is called within a test. */
    protected abstract Vault open();

    protected boolean holds(KeyAlgorithm algorithm) {
        return true;
    }

    protected boolean generates(KeyAlgorithm algorithm) {
        return true;
    }

    /** False where every key is sensitive, whatever its template says. */
    protected boolean givesOutKeys() {
        return true;
    }

    @BeforeEach
    protected void openVault() {
        vault = open();
    }

    @AfterEach
    protected void closeVault() {
        vault.close();
    }

    protected static ClearKey key(KeyAlgorithm algorithm, String hex) {
        return new ClearKey(algorithm, Secret.owning(Bytes.fromHex(hex).toArray()));
    }

    protected static Derivation an10922(KeyId master, KeyAlgorithm algorithm, String input) {
        return new Derivation(master, algorithm, Derivation.Method.AN10922, Bytes.fromHex(input));
    }

    protected String derived(Derivation derivation) {
        return Bytes.hex(vault.derive(List.of(derivation)).get(0).expose());
    }

    @Test
    void derivesThePublishedKeysAndPadsAShortInputToTwoBlocks() {
        KeyId tdes = new KeyId("sample/tdes", 1);
        KeyId shortInput = new KeyId("sample/an10957", 1);
        vault.importKeys(Map.of(
                MASTER, key(KeyAlgorithm.AES128, NOTE_KEY),
                shortInput, key(KeyAlgorithm.AES128, "F3F9377698707B688EAF84ABE39E3791")));

        assertThat(derived(NOTE_EXAMPLE)).isEqualTo(NOTE_RESULT);
        if (holds(KeyAlgorithm.TDES2)) {
            vault.importKey(tdes, key(KeyAlgorithm.TDES2, NOTE_KEY));
            assertThat(derived(an10922(tdes, KeyAlgorithm.TDES2, "04782E21801D803042F54E58502041")))
                    .isEqualTo("16F8597C9E8910C86B9648D006107DD7");
        }
        // NXP AN10957; a plain CMAC gives 721E2C01...
        assertThat(derived(an10922(shortInput, KeyAlgorithm.AES128, "04DEADBEEFFEED")))
                .isEqualTo("0BB408BAFF98B6EE9F2E1585777F6A51");
    }

    @Test
    @NeedsReference
    void derivesEveryReferenceVector() {
        JsonNode vectors = Reference.vectors("mifare.json").get("an10922");
        assertThat(vectors).isNotEmpty();
        for (JsonNode vector : vectors) {
            String type = vector.get("type").asText();
            KeyAlgorithm algorithm = KeyAlgorithm.valueOf(type.endsWith("TDEA") ? "TDES" + type.charAt(0) : type);
            if (!holds(algorithm)) {
                continue;
            }
            KeyId id = new KeyId(vector.get("id").asText(), 0);
            vault.importKey(id, key(algorithm, vector.get("master_key").asText()));
            assertThat(derived(an10922(id, algorithm, vector.get("m").asText())))
                    .isEqualTo(vector.get("diversified_key").asText());
        }
    }

    @Test
    void derivesThousandsUnderSeveralMastersInOrderWithFewCalls() {
        KeyId other = new KeyId("sample/master", 2);
        ClearKey second = ClearKey.random(holds(KeyAlgorithm.TDES3) ? KeyAlgorithm.TDES3 : KeyAlgorithm.AES256);
        vault.importKeys(Map.of(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY), other, second));
        Random random = new Random(4);
        List<Derivation> wanted = new ArrayList<>();
        for (int i = 0; i < 5000; i++) {
            byte[] input = new byte[i % 2 == 0 ? 16 + random.nextInt(16) : 16];
            random.nextBytes(input);
            wanted.add(
                    i % 2 == 0
                            ? an10922(MASTER, KeyAlgorithm.AES128, Bytes.hex(input))
                            : new Derivation(other, second.algorithm(), Derivation.Method.ECB, Bytes.of(input)));
        }
        long before = vault.calls();

        List<Secret> keys = vault.derive(wanted);

        assertThat(vault.calls() - before)
                .as("subkeys, then two chunks of two calls and two of one")
                .isEqualTo(7);
        for (int i = 0; i < wanted.size(); i++) {
            byte[] input = wanted.get(i).input().toArray();
            assertThat(keys.get(i).expose())
                    .isEqualTo(
                            i % 2 == 0
                                    ? libraryCmac(
                                            key(KeyAlgorithm.AES128, NOTE_KEY), Bytes.concat(new byte[] {1}, input))
                                    : second.cipher().ecb(input));
        }
    }

    @Test
    void refusesADerivationThatDoesNotFitItsMaster() {
        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));

        assertThatThrownBy(() -> derived(an10922(MASTER, KeyAlgorithm.AES128, "00".repeat(32))))
                .hasMessageContaining("32 bytes");
        assertThatThrownBy(() -> derived(an10922(MASTER, KeyAlgorithm.AES128, "")))
                .hasMessageContaining("0 bytes");
        assertThatThrownBy(() -> derived(an10922(MASTER, KeyAlgorithm.TDES2, "01")))
                .hasMessageContaining("is aes128, but tdes2 is needed");
        assertThatThrownBy(() -> derived(an10922(new KeyId("sample/none", 1), KeyAlgorithm.AES128, "01")))
                .isExactlyInstanceOf(Refusal.class)
                .hasMessageContaining("no key sample/none v1");
        assertThatThrownBy(() -> vault.hmac(MASTER, new byte[1])).hasMessageContaining("cannot do this");
    }

    @Test
    void namesTheMethodOfEachCheckValue() {
        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));

        assertThat(vault.checkValues(MASTER)).hasToString("[53E107B36E (cmac), FDE4FB (legacy)]");
    }

    @Test
    void neverOverwritesAndForgetsADestroyedKey() {
        vault.generate(MASTER, KeyAlgorithm.AES128);
        String first = derived(NOTE_EXAMPLE);
        KeyId bystander = new KeyId("sample/other", 1);

        assertThatThrownBy(() -> vault.importKeys(Map.of(
                        bystander, key(KeyAlgorithm.AES128, NOTE_KEY), MASTER, key(KeyAlgorithm.AES128, NOTE_KEY))))
                .hasMessageContaining("never overwritten");
        assertThatThrownBy(() -> vault.generate(MASTER, KeyAlgorithm.EC_P256))
                .hasMessageContaining("never overwritten");
        assertThatThrownBy(() -> vault.generate(new KeyId("a b", 1), KeyAlgorithm.AES128))
                .hasMessageContaining("cannot name");
        assertThat(vault.keys()).extracting(KeyInfo::id).containsExactly(MASTER);
        assertThat(derived(NOTE_EXAMPLE)).isEqualTo(first);

        vault.destroy(MASTER);
        assertThat(vault.find(MASTER)).isEmpty();
        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));
        assertThat(derived(NOTE_EXAMPLE)).isEqualTo(NOTE_RESULT);
    }

    @Test
    void keepsEveryKindOfKeyOverARestart() {
        Map<KeyInfo, List<CheckValue>> before = new HashMap<>();
        List<KeyAlgorithm> kinds =
                Stream.of(KeyAlgorithm.values()).filter(this::holds).toList();
        for (KeyAlgorithm algorithm : kinds) {
            vault.importKey(new KeyId(algorithm.id(), 1), ClearKey.random(algorithm));
            if (generates(algorithm)) {
                vault.generate(new KeyId(algorithm.id(), 2), algorithm);
            }
        }
        vault.keys().forEach(key -> before.put(key, vault.checkValues(key.id())));
        VaultInfo info = vault.describe();

        vault.close();
        vault = open();

        assertThat(vault.describe()).isEqualTo(info);
        assertThat(vault.keys())
                .hasSize(kinds.size()
                        + (int) kinds.stream().filter(this::generates).count())
                .allSatisfy(key -> {
                    assertThat(key.algorithm().id()).isEqualTo(key.id().label());
                    assertThat(vault.checkValues(key.id())).isEqualTo(before.get(key));
                });
    }

    @Test
    void macsAsOtherImplementationsDo() {
        Random random = new Random(9);
        for (KeyAlgorithm algorithm : Stream.of(KeyAlgorithm.AES256, KeyAlgorithm.TDES2)
                .filter(this::holds)
                .toList()) {
            ClearKey key = ClearKey.random(algorithm);
            KeyId id = new KeyId(algorithm.id(), 1);
            vault.importKey(id, key);
            for (int length = 0; length <= 49; length++) {
                byte[] message = new byte[length];
                random.nextBytes(message);
                assertThat(vault.cmac(id, message)).isEqualTo(libraryCmac(key, message));
            }
        }
        // RFC 4231, test case 1; HMAC fills a short key with zeros.
        vault.importKey(MASTER, key(KeyAlgorithm.HMAC_SHA256, "0B".repeat(20) + "00".repeat(12)));
        assertThat(Bytes.hex(vault.hmac(MASTER, "Hi There".getBytes(StandardCharsets.US_ASCII))))
                .isEqualTo("B0344C61D8DB38535CA8AFCEAF0BF12B881DC200C9833DA726E9376C2E32CFF7");
    }

    @ParameterizedTest
    @EnumSource(names = {"RSA2048", "EC_P256", "EC_SECP160R1"})
    void signsDirectlyAndThroughTheJca(KeyAlgorithm algorithm) throws Exception {
        if (!holds(algorithm)) {
            assertThatThrownBy(() -> vault.generate(MASTER, algorithm)).isExactlyInstanceOf(Refusal.class);
            return;
        }
        vault.generate(MASTER, algorithm);
        byte[] message = {1, 2, 3};
        for (Hash hash : Hash.values()) {
            Signature jca = Signature.getInstance(
                    hash + (algorithm == KeyAlgorithm.RSA2048 ? "withRSA" : "withECDSAinP1363Format"),
                    VaultSigningKey.PROVIDER);
            jca.initSign(new VaultSigningKey(vault, MASTER));
            jca.update(message);
            for (byte[] signature : List.of(vault.sign(MASTER, hash, message), jca.sign())) {
                assertThat(signature.length).isIn(256, 64, 42);
                assertThat(Signatures.verify(vault.publicKey(MASTER), hash, message, signature))
                        .isTrue();
                assertThat(Signatures.verify(vault.publicKey(MASTER), hash, new byte[3], signature))
                        .isFalse();
            }
        }
    }

    @Test
    void servesManyThreads() {
        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<CompletableFuture<String>> results = IntStream.range(0, 400)
                    .mapToObj(i -> CompletableFuture.supplyAsync(() -> derived(NOTE_EXAMPLE), threads))
                    .toList();
            assertThat(results).extracting(CompletableFuture::join).containsOnly(NOTE_RESULT);
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void recognisesRehearsalKeysEvenUnderASwappedLabel() {
        KeyId pair = new KeyId("sample/signature", 1);
        KeyId swapped = new KeyId("sample/swapped", 1);
        vault.generate(MASTER, KeyAlgorithm.AES128);
        vault.importKey(swapped, RehearsalKeys.of(MASTER.label(), KeyAlgorithm.AES128));
        vault.importKey(
                pair,
                RehearsalKeys.of(
                        pair.label(),
                        holds(KeyAlgorithm.EC_SECP160R1) ? KeyAlgorithm.EC_SECP160R1 : KeyAlgorithm.HMAC_SHA256));

        assertThat(RehearsalKeys.foundIn(vault)).containsExactly(pair, swapped);
    }

    private static byte[] libraryCmac(ClearKey key, byte[] message) {
        CMac cmac = new CMac(Tdes.is(key.algorithm()) ? new DESedeEngine() : AESEngine.newInstance());
        cmac.init(new KeyParameter(key.material().expose()));
        cmac.update(message, 0, message.length);
        byte[] mac = new byte[cmac.getMacSize()];
        cmac.doFinal(mac, 0);
        return mac;
    }

    @Test
    void givesOutAFixedCardKeyAndNoOther() {
        assertThat(vault.fixedKeyObstacle().isEmpty()).isEqualTo(givesOutKeys());
        if (!givesOutKeys()) {
            return;
        }
        KeyId door = new KeyId("sample/door.fixed", 1);
        KeyId gate = new KeyId("sample/gate.fixed", 1);
        String withParity = "0123456789ABCDEFFEDCBA9876543210";
        vault.importKeys(
                Map.of(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY), door, key(KeyAlgorithm.AES128, NOTE_RESULT)));

        assertThat(derived(new Derivation(door, KeyAlgorithm.AES128, Derivation.Method.NONE, Bytes.EMPTY)))
                .isEqualTo(NOTE_RESULT);
        if (holds(KeyAlgorithm.TDES2)) {
            vault.importKey(gate, key(KeyAlgorithm.TDES2, withParity));
            assertThat(derived(new Derivation(gate, KeyAlgorithm.TDES2, Derivation.Method.NONE, Bytes.EMPTY)))
                    .isEqualTo(withParity);
        }
        assertThatThrownBy(
                        () -> derived(new Derivation(MASTER, KeyAlgorithm.AES128, Derivation.Method.NONE, Bytes.EMPTY)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("does not give out sample/master v1");
    }
}
