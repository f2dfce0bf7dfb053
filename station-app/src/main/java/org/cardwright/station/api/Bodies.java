package org.cardwright.station.api;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import org.cardwright.common.Json;

/** Requests' and replies' content. An error never quotes a body, which may hold a card's answer. */
final class Bodies {
    static final int MAX_JSON_BYTES = 4096;

    private Bodies() {}

    static JsonNode read(Context request) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        copy(request, body, MAX_JSON_BYTES);
        try {
            return Json.MAPPER.readTree(body.toByteArray());
        } catch (JacksonException e) {
            throw ApiError.badRequest("The body is not JSON.");
        }
    }

    /** Refuses at once a body that says it is too long, and as it comes one that turns out to be. */
    static void copy(Context request, OutputStream out, long limit) throws IOException {
        long copied = request.req().getContentLengthLong() > limit ? limit + 1 : 0;
        InputStream in = request.bodyInputStream();
        byte[] buffer = new byte[MAX_JSON_BYTES];
        for (int read = 0; read >= 0; read = in.read(buffer)) {
            copied += read;
            if (copied > limit) {
                throw new ApiError(413, "too-large", "The body is longer than " + limit + " bytes.");
            }
            out.write(buffer, 0, read);
        }
    }

    static String text(JsonNode body, String field) {
        if (!body.path(field).isTextual()) {
            throw ApiError.badRequest("The body needs \"" + field + "\", as text.");
        }
        return body.path(field).textValue();
    }

    static byte[] hex(JsonNode body, String field) {
        String text = text(body, field);
        try {
            return HexFormat.of().parseHex(text);
        } catch (IllegalArgumentException e) {
            throw ApiError.badRequest("\"" + field + "\" is not whole bytes of hex.");
        }
    }

    static void write(Context request, Object value) {
        try {
            request.contentType("application/json").result(Json.MAPPER.writeValueAsBytes(value));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
