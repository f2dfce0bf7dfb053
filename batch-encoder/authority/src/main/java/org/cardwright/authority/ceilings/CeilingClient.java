package org.cardwright.authority.ceilings;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Texts;

/** The device's side of the ceiling service. */
public record CeilingClient(String host, int port) {
    private static final Texts TEXTS = Texts.of(CeilingClient.class);
    private static final int TIMEOUT_MILLIS = 60_000;
    private static final Pattern ADDRESS = Pattern.compile("\\[?([^\\s/\\[\\]]{1,253}?)]?:(\\d{1,5})");

    /** From {@code HOST:PORT}. */
    public static CeilingClient at(String address) {
        Matcher parts = ADDRESS.matcher(address.strip());
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > 0xFFFF) {
            throw TEXTS.badInput("address.form", address);
        }
        return new CeilingClient(parts.group(1), port);
    }

    /** The 53 bytes for the SAM. Asking again after any failure costs no allowance. */
    public byte[] ask(CeilingRequest request) {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), TIMEOUT_MILLIS);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.getOutputStream().write(request.encode());
            byte[] reply = socket.getInputStream().readNBytes(CeilingRequest.REPLY_LENGTH);
            if (reply.length < CeilingRequest.REPLY_LENGTH) {
                throw TEXTS.checkFailed("noAnswer", request.serial());
            }
            return reply;
        } catch (IOException e) {
            throw TEXTS.notReady("unreachable", host, port, e.getMessage()).because(e);
        }
    }
}
