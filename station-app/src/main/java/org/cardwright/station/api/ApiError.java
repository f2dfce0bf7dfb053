package org.cardwright.station.api;

import io.javalin.http.Context;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;

/** A request that is refused, with the status and the code that say why. */
final class ApiError extends RuntimeException {
    private final int status;
    private final String code;

    record Body(String error, String message) {}

    ApiError(int status, String code, String message) {
        super(message);
        this.status = status;
        this.code = code;
    }

    static ApiError badRequest(String message) {
        return new ApiError(400, "bad-request", message);
    }

    static ApiError of(Refusal refusal) {
        String message = refusal.message().toString();
        if (refusal instanceof Outage) {
            return new ApiError(503, "unavailable", message);
        }
        return refusal.kind() == Refusal.Kind.BAD_INPUT ? badRequest(message) : new ApiError(409, "conflict", message);
    }

    void writeTo(Context request) {
        Bodies.write(request.status(status), new Body(code, String.valueOf(getMessage())));
    }
}
