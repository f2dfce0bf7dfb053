package org.cardwright.station.released;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;
import org.cardwright.common.Json;
import org.cardwright.station.Cardwright;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The line API's routes, with their parameters, statuses and JSON fields, as its OpenAPI document gives them. */
final class RouteSurface {
    private static final Set<String> METHODS = Set.of("get", "post", "put", "patch", "delete");

    private final Surface surface = new Surface();
    private final JsonNode document;

    private RouteSurface(JsonNode document) {
        this.document = document;
    }

    static Surface ofProduct() throws IOException {
        try (InputStream in = Cardwright.class.getResourceAsStream("api/openapi.yaml")) {
            Object yaml = new Load(LoadSettings.builder().build()).loadFromInputStream(in);
            return new RouteSurface(Json.MAPPER.valueToTree(yaml)).describe();
        }
    }

    private Surface describe() {
        document.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (METHODS.contains(method)) {
                        describe(method.toUpperCase(Locale.ROOT) + " " + path, operation);
                    }
                }));
        return surface;
    }

    private void describe(String route, JsonNode operation) {
        for (JsonNode reference : operation.path("parameters")) {
            JsonNode parameter = resolve(reference);
            String name = "parameter " + parameter.path("name").asText();
            surface.offers(route, name);
            if (parameter.path("required").asBoolean()) {
                surface.demands(route, name);
            }
        }
        for (JsonNode body : resolve(operation.path("requestBody")).path("content")) {
            fields(route, "request ", body.path("schema"));
            resolve(body.path("schema"))
                    .path("required")
                    .forEach(field -> surface.demands(route, "request ." + field.asText()));
        }
        operation.path("responses").forEachEntry((status, response) -> {
            surface.offers(route, status);
            resolve(response).path("content").forEach(body -> fields(route, status + " ", body.path("schema")));
        });
    }

    private void fields(String route, String place, JsonNode reference) {
        JsonNode schema = resolve(reference);
        schema.path("enum").forEach(value -> surface.offers(route, place + " = " + value.asText()));
        schema.path("properties").forEachEntry((name, field) -> {
            surface.offers(route, place + "." + name);
            fields(route, place + "." + name, field);
        });
        if (schema.has("items")) {
            fields(route, place + "[]", schema.get("items"));
        }
        for (String combination : Set.of("oneOf", "anyOf", "allOf")) {
            schema.path(combination).forEach(part -> fields(route, place, part));
        }
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? resolve(document.at(node.get("$ref").asText().substring(1))) : node;
    }
}
