package org.cardwright.station.cli.authority;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthorityCommandsTest {
    @TempDir
    Path folder;

    private Cli authority;
    private Cli factory;

    @BeforeEach
    void makeHomes() {
        authority = new Cli(folder.resolve("authority"));
        factory = new Cli(folder.resolve("factory"));
        authority.run("init", "--rehearsal").ok();
        factory.run("init", "--rehearsal").ok();
    }

    private void enrol(Object... way) {
        String id = factory.run("link", "list")
                .ok()
                .out()
                .lines()
                .findFirst()
                .orElseThrow()
                .replace("Station ", "");
        Path file = folder.resolve("enrolment");
        Object[] add = Stream.concat(
                        Stream.of("authority", "station", "add", id, "--name", "Sample factory", "--out", file),
                        Stream.of(way))
                .toArray();
        factory.runWithInput(authority.run(add).ok().out(), "link", "add", file).ok();
    }

    @Test
    void aFactoryWithNoNetwork() throws IOException {
        enrol("--offline", "--keys-by-grant");
        Path order = Files.writeString(folder.resolve("order.csv"), "uid,serial\n04A1B2C3D4E5F6,1\n04A1B2C3D4E5F7,2\n");
        Object[] encode = {"encode", order, "--profile", "jalisco", "--simulate", 1};
        assertThat(factory.run(encode).exits(3).err()).contains("cardwright grant request");

        factory.run("grant", "request", order, "--profile", "jalisco", "--out", folder)
                .ok();
        String id = factory.run("grant", "list", "--json")
                .ok()
                .json()
                .get(0)
                .get("id")
                .asText();
        assertThat(authority
                        .run("authority", "import", folder.resolve(id + "-authority.request"))
                        .ok()
                        .out())
                .contains("pending (0 of 2)", "card keys");
        authority.run("authority", "approve", id, "--user", "sample-officer-1").ok();
        authority.run("authority", "approve", id, "--user", "sample-officer-1").exits(3);
        authority
                .run("authority", "export", id, "--out", folder.resolve("grant"))
                .exits(3);
        authority.run("authority", "approve", id, "--user", "sample-officer-2").ok();
        authority
                .run(
                        "authority",
                        "revocation",
                        "add",
                        "--file",
                        Files.writeString(folder.resolve("lost.csv"), "CSN\n04:a1:b2:c3:d4:e5:f7\n"))
                .ok();
        assertThat(authority.run("authority", "revocation", "list").ok().out())
                .isEqualToNormalizingNewlines("uid\n04A1B2C3D4E5F7\n");
        authority
                .run("authority", "export", id, "--out", folder.resolve("grant"))
                .ok();

        factory.run("grant", "import", order).exits(2);
        factory.run("grant", "import", folder.resolve("grant")).ok();
        assertThat(factory.run(encode).exits(1).err()).contains("grant report " + id);
        factory.run("grant", "report", id, "--close", "--out", folder).ok();

        assertThat(authority
                        .run("authority", "import", folder.resolve(id + "-authority.results"))
                        .ok()
                        .out())
                .contains("closed", "2 granted, 1 encoded, 1 scrapped, 0 outstanding");
    }

    @Test
    void enrollingAStationAgainTakesASecondOfficer() {
        Function<String, Object[]> addBy = user -> new Object[] {
            "authority",
            "station",
            "add",
            "ST00000000000A",
            "--name",
            "Sample factory",
            "--offline",
            "--out",
            folder.resolve("enrolment"),
            "--user",
            user
        };
        // The second person that a rehearsal supplies by itself.
        Object[] alone = addBy.apply("rehearsal-second");
        authority.run(alone).ok();

        assertThat(authority.run(alone).exits(3).err()).contains("enrolled before", "second, different person");
        authority.run(addBy.apply("sample-officer-1")).ok();
    }

    @Test
    void aLinkThatIsDownSaysSo() throws IOException {
        int unused;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            unused = free.getLocalPort();
        }
        enrol("--url", "amqps://127.0.0.1:" + unused);

        assertThat(factory.run("link", "test").exits(3).err()).contains("is down");
        assertThat(factory.run("link", "move", "wss://127.0.0.1:" + unused).ok().out())
                .contains("STOMP");
        assertThat(factory.run("demo", "--cards", 1).exits(3).err()).contains("is down");

        factory.run("link", "remove").ok();
        factory.run("demo", "--cards", 1).ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            authority approve G0                                   | no request G0
            authority station add ST1 --name x --offline --out OUT | not a station's id
            authority serve --port 70000                           | not a port
            authority serve --broker amqp://127.0.0.1:1            | must look like amqps
            authority revocation add                               | at least one UID
            grant request --profile jalisco --first-serial 1 --count 1 --days 0 | from 1 to 366 days
            grant report G0                                        | has not asked
            link remove --role credit-manager                      | not enrolled
            """)
    void badInputIsNamed(String command, String cause) {
        Object[] words = Stream.of(command.split(" "))
                .map(word -> word.equals("OUT") ? folder.resolve("out") : word)
                .toArray();

        assertThat(authority.run(words).exits(2).err()).contains(cause);
    }
}
