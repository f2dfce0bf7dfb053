package org.cardwright.engine.kiosk;

import java.net.Inet4Address;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.common.Texts;

/**
 * The IPv4 settings of a kiosk's wired port. Each part may be empty.
 *
 * @param address such as {@code 192.0.2.10/24}; empty for one from DHCP, which then gives the gateway too
 */
public record NetworkAddress(String address, String gateway, String nameServer, String timeServer) {
    private static final Texts TEXTS = Texts.of(NetworkAddress.class);
    private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    private static final Pattern HOST = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
    private static final Pattern WITH_PREFIX = Pattern.compile("(" + HOST + ")/([1-9]|[12][0-9]|3[01])");
    private static final String DHCP = "dhcp";
    private static final String NONE = "-";
    private static final int LOOPBACK = 127;
    private static final int FIRST_MULTICAST = 224;

    public NetworkAddress {
        for (String host : List.of(gateway, nameServer, timeServer)) {
            if (!host.isEmpty() && !HOST.matcher(host).matches()) {
                throw TEXTS.badInput("network.host", host);
            }
        }
        if (!address.isEmpty()) {
            checkFixed(address, gateway);
        } else if (!gateway.isEmpty()) {
            throw TEXTS.badInput("network.gatewayAlone");
        }
    }

    public boolean isAutomatic() {
        return address.isEmpty();
    }

    /** The addresses that the computer has at this moment, such as {@code enp1s0 192.0.2.10/24}. */
    public static List<String> inUse() {
        try {
            return NetworkInterface.networkInterfaces()
                    .flatMap(port -> port.getInterfaceAddresses().stream()
                            .filter(held -> held.getAddress() instanceof Inet4Address ip && !ip.isLoopbackAddress())
                            .map(held -> port.getName() + " "
                                    + held.getAddress().getHostAddress() + "/" + held.getNetworkPrefixLength()))
                    .toList();
        } catch (SocketException noPorts) {
            return List.of();
        }
    }

    /** As the helper and the journal have it. */
    public String words() {
        return Stream.of(isAutomatic() ? DHCP : address, gateway, nameServer, timeServer)
                .map(part -> part.isEmpty() ? NONE : part)
                .collect(Collectors.joining(" "));
    }

    static NetworkAddress fromWords(String words) {
        String[] parts = Stream.concat(Arrays.stream(words.split(" ", -1)), Stream.of(NONE, NONE, NONE))
                .map(part -> part.equals(DHCP) || part.equals(NONE) ? "" : part)
                .toArray(String[]::new);
        return new NetworkAddress(parts[0], parts[1], parts[2], parts[3]);
    }

    private static void checkFixed(String address, String gateway) {
        Matcher parts = WITH_PREFIX.matcher(address);
        if (!parts.matches()) {
            throw TEXTS.badInput("network.address", address);
        }
        long own = number(parts.group(1));
        long hostBits = (1L << (Integer.SIZE - Integer.parseInt(parts.group(2)))) - 1;
        long first = own >> 24;
        // A network of two has no address of its own and none for broadcast.
        boolean reserved = hostBits > 1 && ((own & hostBits) == 0 || (own & hostBits) == hostBits);
        if (reserved || first == 0 || first == LOOPBACK || first >= FIRST_MULTICAST) {
            throw TEXTS.badInput("network.reserved", address);
        }
        if (!gateway.isEmpty() && (number(gateway) == own || (number(gateway) | hostBits) != (own | hostBits))) {
            throw TEXTS.badInput("network.gateway", gateway, address);
        }
    }

    private static long number(String host) {
        return Arrays.stream(host.split("\\.", -1))
                .mapToLong(Long::parseLong)
                .reduce(0, (high, low) -> high << 8 | low);
    }
}
