package org.cardwright.station.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.common.Json;
import org.cardwright.common.Uid;
import org.cardwright.engine.remote.ApiCertificate;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Entry;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.vpcd.VpcdServer;
import org.cardwright.station.Cli;
import org.cardwright.station.api.ApiClient.Response;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class LineApiTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final String ORDER = "uid,serial\n04A1B2C3D4E580,71\n04A1B2C3D4E581,72\n";

    @TempDir
    Path folder;

    private Station station;
    private LineApi api;
    private String token;
    private ApiClient machine;
    private Slot slot;

    @BeforeEach
    void serve() throws IOException {
        station = Station.createRehearsal(folder);
        token = new Cli(folder).run("machine", "add", "press-1").ok().out().strip();
        slot = new Slot(station.simulatedCards(), Timing.NONE);
        start(TIMEOUT);
    }

    private void start(Duration silence) throws IOException {
        api = LineApi.start(station, "sample-operator", ApiSettings.of(true, "127.0.0.1", 0), silence, outcome -> {});
        machine = client(token);
    }

    private ApiClient client(String withToken) throws IOException {
        return new ApiClient(ApiCertificate.file(station.home()), api.port(), withToken);
    }

    @AfterEach
    void stop() throws IOException {
        machine.close();
        api.close();
        slot.close();
        station.close();
    }

    private void insert(String uid, Fault fault) {
        slot.remove();
        slot.insert(
                station.simulatedCards()
                        .findOrBlank("desfire-ev1", Uid.fromHex(uid).bytes()),
                fault);
    }

    private JsonNode startOrder() throws IOException {
        Response response = machine.post("/v1/batch?profile=jalisco", ORDER);
        assertThat(response.status()).as(response.body()).isEqualTo(200);
        return response.json();
    }

    private static String verdict(JsonNode done) {
        return Stream.of("verdict", "bin", "serial", "reason")
                .map(field -> done.path(field).asText())
                .collect(Collectors.joining(" "))
                .replaceAll(" +", " ")
                .strip();
    }

    private String visit(String uid, String visit, Fault fault) throws IOException {
        insert(uid, fault);
        return verdict(machine.relay("h1", visit, slot, 1));
    }

    private void awaitState(String state) {
        await().atMost(TIMEOUT)
                .until(() ->
                        machine.get("/v1/batch").json().get("state").asText().equals(state));
    }

    @Test
    void aHeadIsToldTheVerdictTheBinAndTheSerial() throws IOException {
        startOrder();

        assertThat(visit("04A1B2C3D4E580", "a", Fault.NONE)).isEqualTo("encoded good 71");
        assertThat(visit("04A1B2C3D4E580", "b", Fault.NONE)).isEqualTo("already-encoded good 71");
        assertThat(visit("04A1B2C3D4E599", "c", Fault.NONE)).isEqualTo("rejected reject not-in-order");
        assertThat(visit("04A1B2C3D4E581", "d", Fault.pulledAfter(30))).isEqualTo("interrupted retry");
        assertThat(machine.get("/v1/batch").json().at("/readers/0/name").asText())
                .isEqualTo("machine:press-1/h1");
        assertThat(visit("04A1B2C3D4E581", "e", Fault.answerGarbled(25))).isEqualTo("encoded good 72");

        awaitState("finished");
        assertThat(machine.get("/metrics").body())
                .contains(
                        "cardwright_batch_cards{status=\"encoded\"} 2.0",
                        "cardwright_api_requests_total{status=\"200\"}");
        assertThat(machine.announce("h1", "f", new byte[2]).status()).isEqualTo(409);
    }

    @Test
    void everyRequestMayBeRepeated() throws IOException {
        assertThat(startOrder()).isEqualTo(startOrder());
        insert("04A1B2C3D4E580", Fault.NONE);

        assertThat(verdict(machine.relay("h1", "a", slot, 3))).isEqualTo("encoded good 71");

        assertThat(visit("04A1B2C3D4E581", "b", Fault.NONE)).isEqualTo("encoded good 72");
        assertThat(verdict(machine.announce("h1", "a", new byte[2]).json()))
                .as("a late repeat")
                .isEqualTo("encoded good 71");
        assertThat(station.ledger().queries().history(Uid.fromHex("04A1B2C3D4E580")))
                .extracting(Entry::type)
                .containsExactly("card.intent", "card.encoded");
    }

    @Test
    void aSilentHeadCountsAsAPulledCard() throws IOException {
        machine.close();
        api.close();
        start(Duration.ofSeconds(2));
        startOrder();
        insert("04A1B2C3D4E580", Fault.NONE);
        JsonNode instruction = ApiClient.settle(
                () -> machine.announce("h1", "a", slot.card().orElseThrow().atr()), 1);
        for (int step = 1; step <= 20; step++) {
            int answered = step;
            byte[] answer = ApiClient.obey(instruction, slot);
            instruction = ApiClient.settle(() -> machine.answer("h1", "a", answered, answer), 1);
        }
        assertThat(machine.answer("h1", "a", 5, new byte[2]).status())
                .as("a stale step")
                .isEqualTo(409);

        await().atMost(TIMEOUT)
                .until(() -> machine.get("/v1/batch")
                        .json()
                        .at("/readers/0/last/verdict")
                        .asText()
                        .equals("interrupted"));

        assertThat(verdict(machine.answer("h1", "a", 21, new byte[2]).json())).isEqualTo("interrupted retry");
        assertThat(visit("04A1B2C3D4E580", "b", Fault.NONE)).isEqualTo("encoded good 71");
    }

    @Test
    void aMachineSteersABatchOnTheStationsOwnReaders() throws IOException {
        startOrder();
        assertThat(machine.post("/v1/batch/pause", "").json().get("state").asText())
                .isEqualTo("paused");
        assertThat(machine.post("/v1/batch?profile=jalisco&firstSerial=1&count=1", "")
                        .status())
                .isEqualTo(409);
        assertThat(machine.post("/v1/batch/resume", "").json().get("state").asText())
                .isEqualTo("running");
        machine.post("/v1/batch/stop", "");
        awaitState("stopped");

        machine.post("/v1/batch?profile=jalisco&firstSerial=100&count=5&simulate=2", "");

        awaitState("finished");
        assertThat(machine.get("/v1/batch").json().get("encoded").asInt()).isEqualTo(5);
    }

    @Test
    void doubtStopsAnOrderUntilTheMachineSettlesIt() throws IOException {
        String order = "Etiqueta,Titular\n80554433221104,Ana Sample\n";
        String start = "/v1/batch?profile=jalisco&firstSerial=7&column=uid%3DEtiqueta";

        Response doubted = machine.post(start, order);
        assertThat(doubted.status()).isEqualTo(400);
        assertThat(doubted.body()).contains("look reversed");

        JsonNode started = machine.post(start + "&uids=reversed", order).json();
        assertThat(started.path("total").asInt()).isEqualTo(1);
        assertThat(started.path("orderNotices").toString()).contains("04112233445580");
        assertThat(started.path("orderWarnings").toString()).contains("B (Titular)");
    }

    @Test
    void onlyAValidTokenGetsInAndARevokedOneStopsAtOnce() throws IOException {
        try (ApiClient stranger = client("cw_wrong")) {
            assertThat(stranger.get("/metrics").status()).isEqualTo(401);
            await().pollInterval(Duration.ofMillis(1))
                    .atMost(TIMEOUT)
                    .until(() -> stranger.get("/metrics").status() == 429);
        }
        assertThat(machine.get("/metrics").status()).isEqualTo(200);

        new Cli(folder).run("machine", "revoke", "press-1").ok();

        await().atMost(TIMEOUT).until(() -> machine.get("/metrics").status() == 401);
        assertThat(station.ledger().queries().latest("machine.revoked")).isPresent();
        assertThat(Files.readString(folder.resolve("machines.json"))).doesNotContain(token);
    }

    @Test
    void badRequestsAreExplained() throws IOException {
        assertThat(machine.get("/v1/batch").json().get("error").asText()).isEqualTo("no-batch");
        assertThat(machine.get("/v2/nothing").json().get("error").asText()).isEqualTo("no-such-route");
        assertThat(machine.post("/v1/heads/h1/card", "{").json().get("message").asText())
                .contains("not JSON");
        assertThat(machine.post("/v1/heads/h1/card", "{\"visit\":\"a\",\"atr\":\"3G\"}")
                        .body())
                .contains("hex");
        assertThat(machine.answer("h1", "never", 1, new byte[2]).status()).isEqualTo(409);
        assertThat(machine.post("/v1/batch?profile=../x.yaml", ORDER).status()).isEqualTo(400);
        assertThat(machine.post("/v1/batch?profile=jalisco", "uid,serial\n4.51E+12,1\n")
                        .body())
                .contains("4.51E+12");
        assertThat(machine.post("/v1/heads/h1/card", " ".repeat(Call.MAX_JSON_BYTES + 1))
                        .status())
                .isEqualTo(413);
    }

    @Test
    void whatTheServerItselfRefusesIsExplainedInTheSameForm() throws IOException {
        assertThat(machine.get("/v1/heads/h1/card").status()).isEqualTo(405);
        assertThat(machine.post("/metrics", "").status()).isEqualTo(405);
        assertThat(machine.post("/v1/batch?profile=%E9%", "")
                        .json()
                        .get("message")
                        .asText())
                .contains("percent-encoded");
        assertThat(machine.get("/" + "a".repeat(10_000)).json().get("error").asText())
                .isEqualTo("too-large");
        try (ApiClient other = client(token)) {
            assertThat(other.get("/v1/ batch").json().get("error").asText()).isEqualTo("bad-request");
        }
    }

    @Test
    void aBodyMayComeInChunksUpToTheLimit() throws IOException {
        startOrder();
        sendInChunks("{\"visit\":\"a\",", "\"atr\":\"3B8180018080\"}");
        assertThat(machine.read().json().get("action").asText()).isIn("transmit", "wait");

        sendInChunks(" ".repeat(Call.MAX_JSON_BYTES), "{}");
        assertThat(machine.read().status()).isEqualTo(413);
    }

    @Test
    void aLongOrderThatIsRefusedForItsQueryStillHearsWhy() throws IOException {
        Response refused = machine.post("/v1/batch?profile=jalisko", "serial\n" + "1234567\n".repeat(2_000_000));

        assertThat(refused.body()).contains("jalisko");
        assertThat(machine.get("/v1/batch").status())
                .as("on the same connection")
                .isEqualTo(404);
    }

    @Test
    void aReplyThatComesBeforeTheBodySaysThatTheConnectionEnds() throws IOException {
        assertThat(machine.post("/v1/heads/h1/card", "{}").endsConnection()).isFalse();

        machine.write("POST /v1/heads/h1/card HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\n"
                .getBytes(StandardCharsets.US_ASCII));

        assertThat(machine.read())
                .extracting(Response::status, Response::endsConnection)
                .containsExactly(401, true);
    }

    private void sendInChunks(String first, String second) throws IOException {
        String head = "POST /v1/heads/h1/card HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + token
                + "\r\nTransfer-Encoding: chunked\r\n\r\n";
        for (String piece : List.of(head + chunk(first), chunk(second) + chunk(""))) {
            machine.write(piece.getBytes(StandardCharsets.US_ASCII));
        }
    }

    private static String chunk(String text) {
        return Integer.toHexString(text.length()) + "\r\n" + text + "\r\n";
    }

    @Test
    void aHeadOnAPausedLineIsToldToWaitAndGoesOnOverAnotherConnection() throws IOException {
        startOrder();
        machine.post("/v1/batch/pause", "");
        insert("04A1B2C3D4E580", Fault.NONE);

        assertThat(machine.announce("h1", "a", slot.card().orElseThrow().atr())
                        .json()
                        .get("action")
                        .asText())
                .isEqualTo("wait");
        sendInChunks("{\"visit\":\"a\",", "\"atr\":\"3B8180018080\"}");
        machine.close();

        machine = client(token);
        machine.post("/v1/batch/resume", "");
        assertThat(verdict(machine.relay("h1", "a", slot, 1))).isEqualTo("encoded good 71");
    }

    @Test
    void plainHttpGetsNoAnswer() throws IOException {
        try (Socket plain = new Socket(InetAddress.getLoopbackAddress(), api.port())) {
            plain.getOutputStream()
                    .write("GET /metrics HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.US_ASCII));

            assertThat(new String(plain.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1))
                    .doesNotContain("HTTP/");
        }
    }

    @Test
    void everyRouteOfTheOpenApiDocumentIsServed() throws IOException {
        JsonNode paths = Json.MAPPER
                .valueToTree(new Load(LoadSettings.builder().build())
                        .loadFromString(machine.get("/openapi.yaml").body()))
                .get("paths");

        assertThat(paths.size()).isEqualTo(8);
        for (Map.Entry<String, JsonNode> route : paths.properties()) {
            String path = route.getKey().replace("{head}", "h1");
            Response response = route.getValue().has("post") ? machine.post(path, "{}") : machine.get(path);
            assertThat(response.body()).as(path).doesNotContain("\"no-such-route\"", "\"station-fault\"");
        }
    }

    @Test
    void theExampleClientEncodesACard() throws Exception {
        startOrder();
        try (VpcdServer card = VpcdServer.listen(0)) {
            new Thread(() -> card.serve(slot, () -> insert("04A1B2C3D4E581", Fault.NONE))).start();
            ProcessBuilder client = new ProcessBuilder(
                            "/usr/bin/python3",
                            Project.root()
                                    .resolve("docs/examples/line_client.py")
                                    .toString(),
                            api.url(),
                            ApiCertificate.file(station.home()).toString(),
                            Integer.toString(card.port()))
                    .redirectErrorStream(true);
            client.environment().put("CARDWRIGHT_TOKEN", token);

            String printed = new String(client.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);

            assertThat(printed).contains("\"verdict\": \"encoded\"", "\"serial\": \"72\"");
        }
    }
}
