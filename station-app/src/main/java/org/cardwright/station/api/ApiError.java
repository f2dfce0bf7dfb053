package org.cardwright.station.api;

import com.fasterxml.jackson.databind.JsonNode;
import org.cardwright.common.Json;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.eclipse.jetty.http.HttpStatus;

/** A request that is refused, with the status and the code that say why. */
final class ApiError extends RuntimeException {
    private final int status;
    private final String code;

    ApiError(int status, String code, String message) {
        super(message);
        this.status = status;
        this.code = code;
    }

    static ApiError badRequest(String message) {
        return new ApiError(400, "bad-request", message);
    }

    static ApiError cutShort() {
        return badRequest("The body did not arrive whole. Repeat the request.");
    }

    static ApiError tooLarge(long limit) {
        return new ApiError(413, "too-large", "The body is longer than " + limit + " bytes.");
    }

    static ApiError noSuchRoute(int status) {
        return new ApiError(status, "no-such-route", "No such route or method. GET /openapi.yaml lists them.");
    }

    static ApiError stationFault() {
        return new ApiError(500, "station-fault", "The station failed. Its system log has the details.");
    }

    /** For a request that the server turned away before any route saw it. */
    static ApiError ofServer(int status) {
        return switch (status) {
            case HttpStatus.INTERNAL_SERVER_ERROR_500 -> stationFault();
            case HttpStatus.SERVICE_UNAVAILABLE_503 -> new ApiError(status, "unavailable", "The line API is closing.");
            case HttpStatus.URI_TOO_LONG_414, HttpStatus.REQUEST_HEADER_FIELDS_TOO_LARGE_431 ->
                new ApiError(status, "too-large", "The request's address and headers are too long. Shorten them.");
            default -> new ApiError(status, "bad-request", "The request is not well-formed HTTP/1.1.");
        };
    }

    static ApiError of(Refusal refusal) {
        String message = refusal.message().toString();
        if (refusal instanceof Outage) {
            return new ApiError(503, "unavailable", message);
        }
        return refusal.kind() == Refusal.Kind.BAD_INPUT ? badRequest(message) : new ApiError(409, "conflict", message);
    }

    int status() {
        return status;
    }

    JsonNode body() {
        return Json.MAPPER.createObjectNode().put("error", code).put("message", getMessage());
    }
}
