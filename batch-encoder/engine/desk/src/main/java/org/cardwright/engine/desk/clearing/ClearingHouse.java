package org.cardwright.engine.desk.clearing;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import org.cardwright.authority.transport.Certificates;
import org.cardwright.common.Json;
import org.cardwright.common.Outage;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/**
 * The calls of Quito's section 5.2. It does not say how the token is answered or presented, or where a file's name goes:
 * this takes {@code token} or {@code access_token} from JSON, or the bare text, and sends a bearer token and a
 * Content-Disposition header.
 */
public final class ClearingHouse {
    private static final Texts TEXTS = Texts.of(ClearingHouse.class);
    private static final int TIMEOUT_MILLIS = 30_000;
    private static final int MAX_ANSWER = 64 * 1024;
    private static final int UNAUTHORIZED = 401;
    private static final int FORBIDDEN = 403;

    private record Answer(int status, String body) {}

    private final ClearingAddress address;
    private final Secret password;
    private final SSLContext tls;
    private @Nullable String token;

    /** The password stays the caller's to wipe. */
    public ClearingHouse(ClearingAddress address, Secret password) {
        this.address = address;
        this.password = password;
        tls = trust(address);
    }

    static SSLContext trust(ClearingAddress address) {
        try {
            return address.certificates().isEmpty()
                    ? SSLContext.getDefault()
                    : Certificates.trusting(address.certificates());
        } catch (GeneralSecurityException | IOException e) {
            throw TEXTS.badInput("certificate.bad").because(e);
        }
    }

    /** Returns once the clearing house has taken the file. A token that has lapsed is renewed once. */
    public void send(String name, byte[] file) {
        Answer answer = postEvents(name, file);
        if (answer.status() == UNAUTHORIZED) {
            token = null;
            answer = postEvents(name, file);
        }
        if (answer.status() / 100 != 2) {
            throw TEXTS.notReady("file.refused", name, answer.status());
        }
    }

    private Answer postEvents(String name, byte[] file) {
        if (token == null) {
            token = authenticate();
        }
        return post(
                "/events",
                file,
                Map.of(
                        "Content-Type", "application/xml",
                        "Authorization", "Bearer " + token,
                        "Content-Disposition", "attachment; filename=\"" + name + "\""));
    }

    private String authenticate() {
        Answer answer;
        try (Secret body = credentials()) {
            answer = post("/auth", body.expose(), Map.of("Content-Type", "application/json"));
        }
        if (answer.status() == UNAUTHORIZED || answer.status() == FORBIDDEN) {
            throw TEXTS.notReady("auth.refused", address.user());
        }
        String found = tokenIn(answer.body().strip());
        if (answer.status() / 100 != 2 || !found.matches("[!-~]{1,8192}")) {
            throw TEXTS.notReady("auth.noToken", answer.status());
        }
        return found;
    }

    private static String tokenIn(String body) {
        if (!body.startsWith("{") && !body.startsWith("\"")) {
            return body;
        }
        try {
            JsonNode json = Json.MAPPER.readTree(body);
            return Stream.of(json, json.path("token"), json.path("Token"), json.path("access_token"))
                    .filter(JsonNode::isTextual)
                    .map(JsonNode::asText)
                    .findFirst()
                    .orElse("");
        } catch (JacksonException e) {
            return "";
        }
    }

    private Secret credentials() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("Username", address.user());
            json.writeFieldName("Password");
            json.writeUTF8String(password.expose(), 0, password.length());
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Secret.owning(out.toByteArray());
    }

    private Answer post(String path, byte[] body, Map<String, String> headers) {
        try {
            HttpsURLConnection connection = (HttpsURLConnection)
                    URI.create(address.url() + path).toURL().openConnection();
            try {
                connection.setSSLSocketFactory(tls.getSocketFactory());
                connection.setInstanceFollowRedirects(false);
                connection.setConnectTimeout(TIMEOUT_MILLIS);
                connection.setReadTimeout(TIMEOUT_MILLIS);
                connection.setRequestMethod("POST");
                connection.setDoOutput(true);
                headers.forEach(connection::setRequestProperty);
                try (OutputStream out = connection.getOutputStream()) {
                    out.write(body);
                }
                int status = connection.getResponseCode();
                return new Answer(
                        status,
                        status / 100 == 2
                                ? new String(connection.getInputStream().readNBytes(MAX_ANSWER), StandardCharsets.UTF_8)
                                : "");
            } finally {
                connection.disconnect();
            }
        } catch (IOException e) {
            throw new Outage(TEXTS.get("unreachable", address.url(), e.getMessage())).because(e);
        }
    }
}
