package org.cardwright.station.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Turns the addresses that a page shows into free loopback ports, so that no command reaches anything but the test's. */
final class Addresses {
    private static final Pattern SHOWN = Pattern.compile("(?<=^|\\s|//)[A-Za-z0-9.-]+:(\\d{3,5})(?=\\s|$)");
    private static final String BROKER_PORT = "5671";

    private final Map<String, String> actual = new HashMap<>();

    static boolean isServer(String command) {
        return command.matches(".* (serve|authority broker)\\b.*");
    }

    String redirect(String command) {
        String redirected = SHOWN.matcher(command).replaceAll(address -> {
            assertThat(actual).as("the servers that the page has started").containsKey(address.group(1));
            return "127.0.0.1:" + actual.get(address.group(1));
        });
        assertThat(redirected)
                .as("a command that stays among the test's own servers")
                .doesNotContainPattern("://(?!127\\.0\\.0\\.1:\\d)|--line-api");
        return !isServer(command)
                ? redirected
                : redirected
                                .replaceAll(" --(listen|bind|port|connect) \\S+", "")
                                .replaceAll("--ceiling-port \\d+", "--ceiling-port 0")
                        + " --port 0";
    }

    /** Waits until the server listens, and gives its port. */
    int await(String command, Run server) throws InterruptedException {
        String port = server.shows("(?:Serving|Broker of) .*:(\\d+)\\D");
        if (command.contains(" authority ")) {
            actual.put(option(command, "--port").orElse(BROKER_PORT), port);
        }
        Optional<String> ceilings = option(command, "--ceiling-port");
        if (ceilings.isPresent()) {
            actual.put(ceilings.get(), server.shows("Ceiling service on \\S+:(\\d+)\\D"));
        }
        return Integer.parseInt(port);
    }

    private static Optional<String> option(String command, String name) {
        return Pattern.compile(name + " (\\d+)")
                .matcher(command)
                .results()
                .findFirst()
                .map(value -> value.group(1));
    }
}
