package org.cardwright.engine.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.desk.Counter.AGENT;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.cardwright.common.Json;
import org.cardwright.common.Outage;
import org.cardwright.common.Progress;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.clearing.ClearingAddress;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.desk.model.RefundReason;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.simulator.field.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"jalisco,sha1", "quito,sha1", "quito,sha256"})
    void xmlsecVerifiesTheFileAndTheSchemaHoldsIt(String profile, String hash) throws Exception {
        try (Counter counter = new Counter(folder, profile)) {
            counter.set("signature-hash", hash);
            makeEveryKindOfEvent(counter, profile);
            Outbox outbox = new Outbox(counter.station(), profile);
            assertThat(outbox.export(AGENT, folder, Progress.NONE))
                    .extracting(Outbox.EventFile::name)
                    .containsExactly("0001900000000001.xml");
            assertThat(outbox.export(AGENT, folder, Progress.NONE)).isEmpty();

            Path file = folder.resolve("0001900000000001.xml");
            String xml = Files.readString(file);
            assertThat(xml)
                    .contains("rsa-" + hash, "REC-xml-c14n-20010315\"", "enveloped-signature")
                    .doesNotContain("Muestra", "MUESTRA");
            SchemaFactory.newDefaultInstance()
                    .newSchema(new StreamSource(new ByteArrayInputStream(Outbox.schema(profile))))
                    .newValidator()
                    .validate(new StreamSource(file.toFile()));
            Files.writeString(folder.resolve("key.pem"), Outbox.publicKey(counter.station(), AGENT));
            assertThat(verify(file)).isZero();
            assertThat(verify(Files.writeString(file, xml.replace("<MontoEvento>700<", "<MontoEvento>900<"))))
                    .isNotZero();
        }
    }

    @Test
    void filesWaitOverARestartUntilTheClearingHouseTakesThem() throws Exception {
        List<String> received = new CopyOnWriteArrayList<>();
        AtomicInteger status = new AtomicInteger(503);
        HttpsServer server = clearingHouse(received, status);
        try (Counter counter = new Counter(folder, "quito")) {
            String url = "https://127.0.0.1:" + server.getAddress().getPort();
            Uid uid = counter.issued(Holder.NONE, 700);
            connect(counter, url, Optional.empty(), "pa\"ss");
            assertThatThrownBy(() -> send(counter)).isInstanceOf(Outage.class);
            connect(counter, url, Optional.of(folder.resolve("cert.pem")), "wrong");
            assertThatThrownBy(() -> send(counter)).hasMessageContaining("refused the user");
            connect(counter, url, Optional.of(folder.resolve("cert.pem")), "pa\"ss");
            assertThatThrownBy(() -> send(counter)).hasMessageContaining("HTTP 503");
            counter.load(uid, 100);
            counter.restart();
            status.set(204);
            assertThat(send(counter)).extracting(Outbox.EventFile::events).containsExactly(3L, 1L);
            assertThat(send(counter)).isEmpty();
            assertThat(received)
                    .containsExactly(
                            "attachment; filename=\"0001900000000001.xml\"",
                            "attachment; filename=\"0001900000000002.xml\"");
            assertThatThrownBy(() -> ClearingAddress.of("http://127.0.0.1", "a", Optional.empty()))
                    .hasMessageContaining("https://");
        } finally {
            server.stop(0);
        }
    }

    @Test
    void aFileCarriesTheCertificateThatWasIssuedForOurRequest() throws Exception {
        try (Counter counter = new Counter(folder, "jalisco")) {
            Outbox outbox = new Outbox(counter.station(), "jalisco");
            assertThatThrownBy(() -> outbox.certificateRequest(AGENT, "no name"))
                    .hasMessageContaining("such as CN=");
            Files.writeString(folder.resolve("request.csr"), outbox.certificateRequest(AGENT, "CN=Sample Issuer,C=MX"));
            assertThat(run("openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=Sample -keyout ca.key -out ca.pem"
                            .split(" ", -1)))
                    .isZero();
            assertThat(run(
                            "openssl x509 -req -in request.csr -CA ca.pem -CAkey ca.key -set_serial 1 -days 30 -out own.pem"
                                    .split(" ", -1)))
                    .isZero();
            assertThatThrownBy(() -> outbox.attachCertificate(AGENT, folder.resolve("ca.pem")))
                    .hasMessageContaining("not for this station");
            assertThatThrownBy(() -> outbox.attachCertificate(AGENT, folder.resolve("ca.key")))
                    .hasMessageContaining("holds no certificate");

            assertThat(outbox.attachCertificate(AGENT, folder.resolve("own.pem"))
                            .subject())
                    .isEqualTo("CN=Sample Issuer,C=MX");
            Uid uid = counter.issued(Holder.NONE, 700);
            String name = outbox.export(AGENT, folder, Progress.NONE).get(0).name();

            assertThat(run("xmlsec1", "--verify", "--enabled-key-data", "x509", "--trusted-pem", "ca.pem", name))
                    .isZero();
            assertThat(run("xmlsec1", "--verify", "--enabled-key-data", "x509", name))
                    .isNotZero();
            counter.restart(Duration.ofDays(31));
            counter.load(uid, 100);
            assertThatThrownBy(() -> new Outbox(counter.station(), "jalisco").export(AGENT, folder, Progress.NONE))
                    .hasMessageContaining("attach a new certificate");
        }
    }

    @Test
    void eachTicketIsReportedOnceBesideTheDesksEvents() throws Exception {
        try (Counter counter = new Counter(folder, "quito")) {
            Outbox outbox = new Outbox(counter.station(), "quito");
            counter.line().run(counter.line().sample("quito-ticket", 2));
            Path file = folder.resolve(
                    outbox.export(AGENT, folder, Progress.NONE).get(0).name());
            assertThat(Files.readString(file))
                    .contains("<E_Precargado_Emision>", "<NumeroEventos>2<", "<MontoEvento>200<");
            SchemaFactory.newDefaultInstance()
                    .newSchema(new StreamSource(new ByteArrayInputStream(Outbox.schema("quito"))))
                    .newValidator()
                    .validate(new StreamSource(file.toFile()));

            counter.line().run(counter.line().sample("quito-ticket", 1));
            counter.issued(Holder.NONE, 700);

            assertThat(outbox.export(AGENT, folder, Progress.NONE))
                    .extracting(Outbox.EventFile::events)
                    .containsExactly(3L, 1L);
            assertThat(outbox.export(AGENT, folder, Progress.NONE)).isEmpty();
        }
    }

    private static void makeEveryKindOfEvent(Counter counter, String profile) {
        Uid uid = counter.issued(Counter.HOLDER, 700);
        if (profile.equals("jalisco")) {
            counter.perform(
                    uid,
                    Request.of(Action.HOLDER)
                            .withHolder(Holder.NONE.withCategory(
                                    "3", Optional.of(counter.today().plusYears(1)))));
            JaliscoBus.ride(counter, uid, 100);
            counter.perform(uid, Request.of(Action.REFUND_FARE).withReason(RefundReason.EXTERNAL));
        }
        String trips = profile.equals("quito") ? "trips" : "bpd";
        counter.perform(uid, Request.of(Action.HOLDER).withHolder(Holder.named("Otra Muestra")));
        counter.perform(uid, Request.of(Action.DISTRIBUTE).withProduct(trips).withAmount(3));
        Stream.of(Action.RENEW, Action.SUSPEND, Action.REACTIVATE)
                .forEach(action -> counter.perform(uid, Request.of(action).withProduct(trips)));
        counter.importList(ListKind.LAM, "0x" + uid + ",1,1");
        counter.importList(ListKind.LOADS, "0x" + uid + ",1,1,50");
        counter.load(uid, 100);
        Stream.of(Action.UNDO, Action.BLOCK, Action.UNBLOCK).forEach(action -> counter.perform(uid, action));
        counter.raw(uid);
        Fault early = Fault.pulledAfter(counter.exchanges() + 1);
        assertThatThrownBy(() -> counter.at(
                        uid,
                        early,
                        card -> counter.desk()
                                .perform(AGENT, card, Request.of(Action.LOAD).withAmount(5))))
                .isInstanceOf(InDoubt.class);
        counter.look(uid);
        Uid replacement = counter.replace(uid, counter.fresh()).uid();
        if (profile.equals("quito")) {
            counter.perform(replacement, Action.REFUND);
        }
    }

    private static List<Outbox.EventFile> send(Counter counter) {
        return new Outbox(counter.station(), "quito").send(AGENT, Progress.NONE);
    }

    private static void connect(Counter counter, String url, Optional<Path> trust, String password) {
        new Outbox(counter.station(), "quito")
                .connect(
                        AGENT,
                        ClearingAddress.of(url, "sample-issuer", trust),
                        Secret.owning(password.getBytes(StandardCharsets.UTF_8)));
    }

    /** Only the given key counts, not the one that the file carries. */
    private int verify(Path file) throws Exception {
        return run("xmlsec1", "--verify", "--enabled-key-data", "key-name", "--pubkey-pem", "key.pem", file.toString());
    }

    private int run(String... command) throws Exception {
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
    }

    private HttpsServer clearingHouse(List<String> received, AtomicInteger status) throws Exception {
        assertThat(run(
                        "openssl",
                        "req",
                        "-x509",
                        "-newkey",
                        "ec",
                        "-pkeyopt",
                        "ec_paramgen_curve:P-256",
                        "-nodes",
                        "-subj",
                        "/CN=sample",
                        "-addext",
                        "subjectAltName=IP:127.0.0.1",
                        "-keyout",
                        "tls.pem",
                        "-out",
                        "cert.pem"))
                .isZero();
        assertThat(run(
                        "openssl",
                        "pkcs12",
                        "-export",
                        "-inkey",
                        "tls.pem",
                        "-in",
                        "cert.pem",
                        "-passout",
                        "pass:sample",
                        "-out",
                        "tls.p12"))
                .isZero();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(
                KeyStore.getInstance(folder.resolve("tls.p12").toFile(), "sample".toCharArray()),
                "sample".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/auth", exchange -> {
            JsonNode body = Json.MAPPER.readTree(exchange.getRequestBody());
            boolean known = body.path("Username").asText().equals("sample-issuer")
                    && body.path("Password").asText().equals("pa\"ss");
            answer(exchange, known ? 200 : 401, "{\"token\":\"t1\"}");
        });
        server.createContext("/events", exchange -> {
            boolean whole = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)
                    .endsWith("</ArchivoEventos>");
            int code = whole && "Bearer t1".equals(exchange.getRequestHeaders().getFirst("Authorization"))
                    ? status.get()
                    : 400;
            if (code == 204) {
                received.add(exchange.getRequestHeaders().getFirst("Content-Disposition"));
            }
            answer(exchange, code, "");
        });
        server.start();
        return server;
    }

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : body.length());
            exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
        }
    }
}
