package org.cardwright.engine.remote;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.cardwright.common.Actor;
import org.cardwright.common.Json;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;

/**
 * Where the line API listens, as stored in {@code line-api.json}.
 *
 * @param enabled whether the window serves it; {@code serve} always does
 * @param address an IP address of this computer
 * @param port zero picks a free one
 */
public record ApiSettings(int format, boolean enabled, String address, int port) {
    private static final Texts TEXTS = Texts.of(ApiSettings.class);
    private static final int FORMAT = 1;
    private static final String FILE = "line-api.json";
    private static final int HIGHEST_PORT = 65_535;
    private static final Pattern IP_ADDRESS =
            Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|[0-9A-Fa-f]*:[0-9A-Fa-f:.]{1,44}");

    public static ApiSettings of(boolean enabled, String address, int port) {
        if (!IP_ADDRESS.matcher(address).matches()) {
            throw TEXTS.badInput("api.address", address);
        }
        if (port < 0 || port > HIGHEST_PORT) {
            throw TEXTS.badInput("api.port", HIGHEST_PORT);
        }
        return new ApiSettings(FORMAT, enabled, address, port);
    }

    public static ApiSettings load(Home home) {
        Path file = home.file(FILE);
        return Files.exists(file) ? Json.load(file, ApiSettings.class, FORMAT) : of(false, "127.0.0.1", 8443);
    }

    public void store(Station station, Actor administrator) {
        administrator.require(Role.ADMINISTRATOR);
        station.journal()
                .append(
                        "line-api.changed",
                        administrator.name(),
                        Map.of(
                                "enabled",
                                Boolean.toString(enabled),
                                "address",
                                address,
                                "port",
                                Integer.toString(port)));
        Json.store(station.home().file(FILE), this);
    }
}
