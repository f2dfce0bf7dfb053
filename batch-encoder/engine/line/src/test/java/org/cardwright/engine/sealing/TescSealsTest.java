package org.cardwright.engine.sealing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERSequence;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.chips.CardInspector;
import org.cardwright.engine.desfire.DesfireEncoder;
import org.cardwright.engine.desfire.KeyHolders;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TescSealsTest {
    private static final KeyId SIGNER = new KeyId("tesc/signature", 1);
    private static final KeyId MAC = new KeyId("tesc/mac", 1);

    @TempDir
    Path folder;

    private Rehearsal rehearsal;

    @BeforeEach
    void open() {
        rehearsal = new Rehearsal(folder.resolve("home"));
    }

    @AfterEach
    void close() {
        rehearsal.close();
    }

    private Uid make(String profile) {
        BatchRequest request = rehearsal.sample(profile, 1);
        assertThat(rehearsal.run(request).counts().encoded()).isEqualTo(1);
        return request.order().row(0).uid().orElseThrow();
    }

    private static String text(CardReading card, String field) {
        return card.view().field(field).orElseThrow().text();
    }

    private String openSsl(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("openssl"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        return output.strip();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tesc-classic", "tesc-desfire"})
    void openSslAgreesWithBothSeals(String profile) throws IOException, InterruptedException {
        Uid uid = make(profile);
        CardReading card = rehearsal.read(uid);
        String token = card.view().sections().stream()
                .flatMap(section -> section.fields().stream())
                .filter(field -> field.name().startsWith("token."))
                .map(CardView.Field::hex)
                .collect(Collectors.joining());
        String signature = text(card, "signature");
        ASN1Integer[] halves = {
            new ASN1Integer(new BigInteger(signature.substring(0, 40), 16)),
            new ASN1Integer(new BigInteger(signature.substring(40), 16))
        };
        Files.write(folder.resolve("signature"), new DERSequence(halves).getEncoded());
        Files.write(
                folder.resolve("public"),
                rehearsal.station().vault().publicKey(SIGNER).getEncoded());
        Files.write(folder.resolve("signed"), HexFormat.of().parseHex(token + uid));
        Files.write(folder.resolve("maced"), HexFormat.of().parseHex(uid + token));

        assertThat(token).hasSize(32);
        assertThat(signature).hasSize(80);
        assertThat(openSsl(
                        "dgst", "-sha1", "-keyform", "DER", "-verify", "public", "-signature", "signature", "signed"))
                .isEqualTo("Verified OK");
        assertThat(openSsl("dgst", "-sha1", "-keyform", "DER", "-verify", "public", "-signature", "signature", "maced"))
                .doesNotContain("Verified OK");
        assertThat(openSsl(
                        "mac",
                        "-cipher",
                        "AES-128-CBC",
                        "-macopt",
                        "hexkey:5445534332303136ABBAACBCCDCFCEC9",
                        "-in",
                        "maced",
                        "CMAC"))
                .startsWith(text(card, "mac"));
        assertThat(List.of(text(card, "mac check"), text(card, "signature check")))
                .containsOnly("valid");
    }

    @Test
    void aTokenIsSealedInsideAnHsm() {
        try (SoftHsm token = SoftHsm.create();
                Rehearsal onToken = new Rehearsal(Station.create(
                        folder.resolve("token"),
                        Mode.REHEARSAL,
                        new TokenChoice(SoftHsm.library().toString(), token.label()),
                        SoftHsm.PIN.toCharArray(),
                        home -> {}))) {
            BatchRequest request = onToken.sample("tesc-classic", 1);
            onToken.run(request);
            SimulatedCard made = onToken.card(request.order().row(0).uid().orElseThrow());

            CardReading card = new CardInspector(rehearsal.station()).read(Rehearsal.OPERATOR, new DirectLink(made));

            assertThat(List.of(text(card, "mac check"), text(card, "signature check")))
                    .containsOnly("valid");
        }
    }

    @Test
    void aTokenCopiedOntoAnotherCardIsInvalid() {
        CardReading card = rehearsal.read(make("tesc-desfire"));
        List<CardView.Section> content = card.view().sections();
        CardReading copy = new CardReading(
                Uid.fromHex("04010203040506"),
                card.chip(),
                card.profiles(),
                new CardView(content.subList(1, content.size())));

        CardReading checked = new SealCheck(rehearsal.station(), Optional.empty()).annotate(copy);

        assertThat(List.of(text(checked, "mac check"), text(checked, "signature check")))
                .containsOnly("INVALID");
        assertThat(SealCheck.anyInvalid(checked)).isTrue();
        assertThat(SealCheck.anyInvalid(card)).isFalse();
    }

    @Test
    void thePublicKeyAloneChecksTheSignature() {
        Uid uid = make("tesc-desfire");
        Vault vault = rehearsal.station().vault();
        Bytes publicKey = Bytes.of(vault.publicKey(SIGNER).getEncoded());
        vault.keys().stream()
                .map(KeyInfo::id)
                .filter(id -> id.label().startsWith("tesc/"))
                .forEach(vault::destroy);

        CardReading without = rehearsal.read(uid);
        CardReading given = new CardInspector(rehearsal.station())
                .read(Rehearsal.OPERATOR, new DirectLink(rehearsal.card(uid)), Optional.of(publicKey));
        rehearsal
                .station()
                .home()
                .changeSettings(settings -> settings.withParameter("tesc-desfire", "public-key", publicKey.toString()));

        assertThat(text(without, "signature check")).startsWith("not checked");
        assertThat(text(given, "signature check")).isEqualTo("valid");
        assertThat(text(given, "mac check")).startsWith("not checked");
        assertThat(text(rehearsal.read(uid), "signature check")).isEqualTo("valid");
    }

    @Test
    void aBatchDoesNotStartWithoutItsSealingKeys() {
        make("tesc-desfire");
        rehearsal.station().vault().destroy(MAC);

        assertThatThrownBy(() -> make("tesc-desfire"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("tesc/mac");
    }

    @Test
    void aDesfireTokenSurvivesEveryFaultAtEveryExchange() {
        BatchRequest request = rehearsal.survivesEveryFault(cards -> rehearsal.sample("tesc-desfire", cards));

        for (int row = 0; row < request.order().size(); row += 7) {
            assertThat(text(rehearsal.read(request.order().row(row).uid().orElseThrow()), "signature check"))
                    .isEqualTo("valid");
        }
    }

    @Test
    void aTokenJoinsAnotherSchemeWhateverExchangeIsCutAndLeavesItAsItWas() {
        Profile tesc = Profiles.builtIn("tesc-desfire");
        AtomicLong serial = new AtomicLong(1);
        BatchRequest request = rehearsal.survivesEveryFault(cards -> {
            BatchRequest hosts = rehearsal.sample("jalisco", cards);
            rehearsal.run(hosts);
            OrderRules rules = OrderRules.of(rehearsal.station().bind(tesc));
            return BatchRequest.of(
                    tesc,
                    Order.generate(
                            "tokens",
                            new Serial(serial.getAndAdd(cards)),
                            cards,
                            rules,
                            row -> hosts.order().row(row).uid(),
                            row -> Map.of()));
        });
        Uid uid = request.order().row(request.order().size() / 2).uid().orElseThrow();

        CardReading card = rehearsal.read(uid);
        assertThat(card.profiles()).containsExactly("jalisco", "tesc-desfire");
        assertThat(text(card, "signature check")).isEqualTo("valid");
        assertThatCode(() -> verifyAsJalisco(uid)).doesNotThrowAnyException();
    }

    /** Jalisco's own read-back: every key, setting and byte. */
    private void verifyAsJalisco(Uid uid) throws CardException, Rejection {
        Station station = rehearsal.station();
        BoundProfile jalisco = station.bind(Profiles.builtIn("jalisco"));
        CardData data = new CardData(
                uid,
                station.ledger().card("jalisco", uid).orElseThrow().serial().orElseThrow(),
                Map.of(),
                Instant.EPOCH);
        CardKeys keys = VaultKeys.derive(station.vault(), jalisco, List.of(uid)).get(0);
        try (Candidate candidate = new DesfireEncoder(KeyHolders.IN_MEMORY).meet(new DirectLink(rehearsal.card(uid)))) {
            candidate.verify(new CardJob(data, jalisco.image(data), keys, true, null));
        }
    }
}
