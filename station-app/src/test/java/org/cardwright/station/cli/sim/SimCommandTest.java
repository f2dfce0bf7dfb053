package org.cardwright.station.cli.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.cardwright.common.Bytes;
import org.cardwright.engine.station.Station;
import org.cardwright.station.Cli;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimCommandTest {
    private static final Pattern SERVING = Pattern.compile("on 127\\.0\\.0\\.1:(\\d+)\\.");
    private static final String UID = "04A1B2C3D4E580";

    @TempDir
    Path folder;

    private Process server;

    private int serve(Cli cli, String uid) throws IOException {
        Path log = Files.createFile(folder.resolve("server.log"));
        server = cli.process(log, "sim", "serve", "--uid", uid, "--port", 0).start();
        await().atMost(Duration.ofMinutes(2))
                .until(() -> SERVING.matcher(Files.readString(log)).find());
        return Integer.parseInt(SERVING.matcher(Files.readString(log))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    @AfterEach
    void stopServer() throws InterruptedException {
        server.destroyForcibly().waitFor();
    }

    @Test
    @NeedsReference
    void libfreefarePersonalizesAndUsesTheServedCard() throws Exception {
        int port = serve(new Cli(folder.resolve("home")), UID);

        Process client = new ProcessBuilder(
                        "bash",
                        Reference.folder().resolve("tools/freefare/check").toString(),
                        "" + port)
                .redirectErrorStream(true)
                .start();

        assertThat(new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("PASS");
        assertThat(client.waitFor()).isZero();
    }

    @Test
    void anEncodedCardIsServedToOneClientAfterAnother() throws IOException {
        Cli cli = new Cli(folder.resolve("home"));
        Station.createRehearsal(cli.home()).close();
        Path order = Files.writeString(folder.resolve("order.csv"), "uid,serial\n" + UID + ",1\n");
        cli.run("encode", order, "--profile", "jalisco", "--simulate", 1).ok();
        int port = serve(cli, UID);

        for (int client = 0; client < 2; client++) {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                String powerOn = "000101";
                String getApplicationIds = "0005906A000000";
                socket.getOutputStream().write(HexFormat.of().parseHex(powerOn + getApplicationIds));

                assertThat(Bytes.hex(socket.getInputStream().readNBytes(7))).isEqualTo("0005" + "004048" + "9100");
            }
        }
    }
}
