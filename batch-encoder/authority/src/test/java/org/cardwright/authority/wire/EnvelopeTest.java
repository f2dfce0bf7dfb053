package org.cardwright.authority.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cardwright.authority.protocol.Authority.Hello;
import org.cardwright.authority.wire.Dropped.Reason;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.pkcs11.Pkcs11Vault;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeTest {
    private static final Secret KEY_BYTES =
            Secret.owning(HexFormat.of().parseHex("000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f"));
    private static final MessagingKey KEY = MessagingKey.of(MessagingKey.cbcUnder(KEY_BYTES));

    /** The example of docs/authority-protocol.md. Its MACs were computed with Python's hmac and cryptography. */
    private static final String EXAMPLE = """
            {"payload": { "eventId": "e1", "lastClaim": 7 },
             "header": {"version":2,"eventSystem":"SSA","eventId":"e1","eventDateTime":"20260102030405",\
            "eventType":800,"payloadVersion":1,"senderId":"ST1","destinationId":"AU1"},
             "mac": {"algorithmId": "HmacSHA256",
                     "headerMac": "l/dwIZvmGWjmDWrHBvCq6YOHwoAIsbtFi1OcriPqfxg=",
                     "payloadMac": "GxOMOfEKKRP/2uAZo2oYn2FjmtukQVZFT+gcY4RLLnE="}}
            """;

    private static Envelope.Authentic open(String message, MessagingKey key) {
        return Envelope.parse(message.getBytes(StandardCharsets.UTF_8)).authenticate("AU1", key);
    }

    private static Reason whyDropped(String message) {
        return catchThrowableOfType(Dropped.class, () -> open(message, KEY)).reason();
    }

    @Test
    void theMacsCoverEachObjectAsItWasSent() {
        Envelope.Authentic message = open(EXAMPLE, KEY);

        assertThat(message.header().eventDateTime()).isEqualTo("2026-01-02T03:04:05Z");
        assertThat(message.payload(Hello.class)).isEqualTo(new Hello(7, false));
        assertThat(whyDropped(EXAMPLE.replace("7 }", "7}"))).isEqualTo(Reason.FORGED);
    }

    @Test
    void aTokenComputesTheSameMacs() {
        try (SoftHsm token = SoftHsm.create();
                Vault vault = Pkcs11Vault.open(SoftHsm.library(), token.label(), SoftHsm.PIN.toCharArray())) {
            VaultMessagingKey key = new VaultMessagingKey(vault, "AU1", "ST1", 1);
            key.store(KEY_BYTES);

            assertThat(open(EXAMPLE, key).header().eventId()).isEqualTo("e1");
        }
    }

    @Test
    void aPayloadCannotTravelUnderAnotherHeader() {
        String other = new String(
                Envelope.seal(Header.of(800, "ST1", "AU1", Instant.EPOCH), new Hello(9, true), null, KEY),
                StandardCharsets.UTF_8);
        String mixed = other.replaceFirst(
                        "\"payload\":\\{.*?}", "\"payload\":{ \"eventId\": \"e1\", \"lastClaim\": 7 }")
                .replaceFirst(
                        "\"payloadMac\":\".*?\"", "\"payloadMac\":\"GxOMOfEKKRP/2uAZo2oYn2FjmtukQVZFT+gcY4RLLnE=\"");

        assertThat(open(other, KEY).payload(Hello.class).lastClaim()).isEqualTo(9);
        assertThat(whyDropped(mixed)).isEqualTo(Reason.FORGED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{}", "null", "{\"header\":1}", "{\"header\":{},\"payload\":{},\"mac\":{}}"})
    void whatIsNoEnvelopeIsMalformed(String message) {
        assertThat(whyDropped(message)).isEqualTo(Reason.MALFORMED);
    }

    @Property(tries = 500, seed = "5")
    void aChangedByteNeverChangesWhatIsRead(@ForAll int place, @ForAll byte value) {
        byte[] message = EXAMPLE.getBytes(StandardCharsets.UTF_8);
        message[Math.floorMod(place, message.length)] = value;
        try {
            Envelope.Authentic read = Envelope.parse(message).authenticate("AU1", KEY);
            assertThat(read.header()).isEqualTo(open(EXAMPLE, KEY).header());
            assertThat(read.payload(Hello.class)).isEqualTo(new Hello(7, false));
        } catch (Dropped dropped) {
            assertThat(dropped.details()).containsKey("reason");
        }
    }

    @Test
    void encipheredBytesOpenOnlyForTheirPurposeAndKey() {
        Enciphered box = Enciphered.of(new byte[] {1, 2, 3}, "block G1", KEY);
        MessagingKey other = MessagingKey.of(MessagingKey.cbcUnder(Secret.random(MessagingKey.LENGTH)));

        assertThat(box.open("block G1", KEY).expose()).containsExactly(1, 2, 3);
        assertThatThrownBy(() -> box.open("block G2", KEY)).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> box.open("block G1", other)).isInstanceOf(Refusal.class);
    }
}
