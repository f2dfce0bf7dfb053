package org.cardwright.station.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.cardwright.authority.transport.Certificates;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.simulator.field.NoAnswerException;
import org.cardwright.simulator.field.Slot;

/** One kept-alive HTTPS connection to the line API, lean enough that a benchmark measures the station and not this. */
public final class ApiClient implements AutoCloseable {
    /** A reply. */
    public record Response(int status, String body, boolean endsConnection) {
        public JsonNode json() {
            try {
                return Json.MAPPER.readTree(body);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private final SSLSocket socket;
    private final InputStream in;
    private final String token;

    public ApiClient(Path certificate, int port, String token) throws IOException {
        this.token = token;
        socket = (SSLSocket)
                pinnedTo(certificate).getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(120_000);
        socket.startHandshake();
        in = new BufferedInputStream(socket.getInputStream());
    }

    public Response get(String path) throws IOException {
        return send("GET", path, "");
    }

    public Response post(String path, String body) throws IOException {
        return send("POST", path, body);
    }

    public Response announce(String head, String visit, byte[] atr) throws IOException {
        return post("/v1/heads/" + head + "/card", "{\"visit\":\"" + visit + "\",\"atr\":\"" + Bytes.hex(atr) + "\"}");
    }

    /** A null answer says that the card is lost. */
    public Response answer(String head, String visit, int step, byte[] answer) throws IOException {
        String what = answer == null ? "\"lost\":true" : "\"answer\":\"" + Bytes.hex(answer) + "\"";
        return post(
                "/v1/heads/" + head + "/answer", "{\"visit\":\"" + visit + "\",\"step\":" + step + "," + what + "}");
    }

    /** Relays for the card in the slot until there is a verdict. Each request is sent {@code times} times. */
    public JsonNode relay(String head, String visit, Slot slot, int times) throws IOException {
        byte[] atr = slot.card().orElseThrow().atr();
        JsonNode reply = settle(() -> announce(head, visit, atr), times);
        while (!reply.get("action").asText().equals("done")) {
            int step = reply.get("step").asInt();
            byte[] answer = obey(reply, slot);
            reply = settle(() -> answer(head, visit, step, answer), times);
        }
        return reply;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    interface Request {
        Response send() throws IOException;
    }

    /** Repeats a request for as long as it is told to wait. */
    static JsonNode settle(Request request, int times) throws IOException {
        JsonNode reply;
        do {
            Response response = request.send();
            if (response.status() != 200) {
                throw new IOException(response.body());
            }
            reply = response.json();
        } while (reply.get("action").asText().equals("wait"));
        if (times > 1 && !reply.equals(settle(request, times - 1))) {
            throw new IOException("A repeated request got another reply");
        }
        return reply;
    }

    static byte[] obey(JsonNode instruction, Slot slot) {
        if (instruction.get("action").asText().equals("reset")) {
            slot.reset();
            return new byte[0];
        }
        try {
            return slot.transmit(
                    HexFormat.of().parseHex(instruction.get("command").asText()));
        } catch (NoAnswerException e) {
            return null;
        }
    }

    private Response send(String method, String path, String body) throws IOException {
        byte[] content = body.getBytes(StandardCharsets.UTF_8);
        String head = method + " " + path + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + token
                + "\r\nContent-Length: " + content.length + "\r\n\r\n";
        write(Bytes.concat(head.getBytes(StandardCharsets.US_ASCII), content));
        return read();
    }

    void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    Response read() throws IOException {
        int status = Integer.parseInt(line(), 9, 12, 10);
        int length = 0;
        boolean ends = false;
        for (String header = line(); !header.isEmpty(); header = line()) {
            ends |= header.equals("Connection: close");
            if (header.startsWith("Content-Length: ")) {
                length = Integer.parseInt(header.substring("Content-Length: ".length()));
            }
        }
        return new Response(status, new String(in.readNBytes(length), StandardCharsets.UTF_8), ends);
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    private static SSLContext pinnedTo(Path certificate) throws IOException {
        try {
            return Certificates.trusting(Files.readString(certificate));
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }
}
