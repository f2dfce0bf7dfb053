package org.cardwright.station.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HexFormat;
import org.cardwright.common.Json;

/** A request's fields. An error never quotes the body, which may hold a card's answer. */
final class JsonBody {
    private final JsonNode fields;

    private JsonBody(JsonNode fields) {
        this.fields = fields;
    }

    static JsonBody parse(byte[] body) {
        try {
            return new JsonBody(Json.MAPPER.readTree(body));
        } catch (IOException e) {
            throw ApiError.badRequest("The body is not JSON.");
        }
    }

    String text(String field) {
        if (!fields.path(field).isTextual()) {
            throw ApiError.badRequest("The body needs \"" + field + "\", as text.");
        }
        return fields.path(field).textValue();
    }

    int number(String field) {
        if (!fields.path(field).isInt()) {
            throw ApiError.badRequest("The body needs \"" + field + "\", as a whole number.");
        }
        return fields.path(field).intValue();
    }

    boolean isTrue(String field) {
        return fields.path(field).booleanValue();
    }

    byte[] hex(String field) {
        String text = text(field);
        try {
            return HexFormat.of().parseHex(text);
        } catch (IllegalArgumentException e) {
            throw ApiError.badRequest("\"" + field + "\" is not whole bytes of hex.");
        }
    }
}
