package org.cardwright.station.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.cardwright.common.Json;
import org.cardwright.common.Refusal;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Promise;
import org.eclipse.jetty.util.thread.Invocable.InvocationType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One request, and its one reply, which any thread may give. */
final class Call {
    static final int MAX_JSON_BYTES = 4096;

    private static final Logger LOG = LoggerFactory.getLogger(Call.class);

    private final Request request;
    private final Response response;
    private final Callback done;
    private final IntConsumer onStatus;

    Call(Request request, Response response, Callback done, IntConsumer onStatus) {
        this.request = request;
        this.response = response;
        this.done = done;
        this.onStatus = onStatus;
    }

    String header(HttpHeader name) {
        return Objects.requireNonNullElse(request.getHeaders().get(name), "");
    }

    String sender() {
        return Request.getRemoteAddr(request);
    }

    List<String> query(String name) {
        try {
            return Request.extractQueryParameters(request).getValuesOrEmpty(name);
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw ApiError.badRequest("The query is not percent-encoded UTF-8.");
        }
    }

    /** Goes on when the body has come, and holds no thread until then. */
    void readJson(Consumer<JsonBody> then) {
        requireAtMost(MAX_JSON_BYTES, request.getLength());
        Content.Source.asByteArrayAsync(
                request,
                MAX_JSON_BYTES,
                Promise.Invocable.from(
                        InvocationType.NON_BLOCKING,
                        body -> attempt(() -> then.accept(JsonBody.parse(body))),
                        failure -> refuse(
                                failure instanceof IllegalStateException
                                        ? ApiError.tooLarge(MAX_JSON_BYTES)
                                        : ApiError.cutShort())));
    }

    /** Refuses at once a body that says it is too long, and as it comes one that turns out to be. */
    void copyBody(OutputStream out, long limit) throws IOException {
        requireAtMost(limit, request.getLength());
        InputStream in = Content.Source.asInputStream(request);
        byte[] buffer = new byte[1 << 16];
        long copied = 0;
        for (int read = readSome(in, buffer); read >= 0; read = readSome(in, buffer)) {
            copied += read;
            requireAtMost(limit, copied);
            out.write(buffer, 0, read);
        }
    }

    /** For work that may wait, which must leave the thread that reads every head's requests. */
    void aside(Runnable work) {
        request.getContext().execute(() -> attempt(work));
    }

    /** Whatever the work throws becomes the reply. */
    void attempt(Runnable work) {
        try {
            work.run();
        } catch (ApiError error) {
            refuse(error);
        } catch (Refusal refusal) {
            refuse(ApiError.of(refusal));
        } catch (RuntimeException fault) {
            LOG.error("A request to the line API failed", fault);
            refuse(ApiError.stationFault());
        }
    }

    void addHeader(HttpHeader name, String value) {
        response.getHeaders().put(name, value);
    }

    void reply(JsonNode body) {
        replyJson(HttpStatus.OK_200, body);
    }

    void reply(String contentType, byte[] content) {
        send(HttpStatus.OK_200, contentType, content);
    }

    void refuse(ApiError error) {
        replyJson(error.status(), error.body());
    }

    private void replyJson(int status, JsonNode body) {
        try {
            send(status, "application/json", Json.MAPPER.writeValueAsBytes(body));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void send(int status, String contentType, byte[] content) {
        onStatus.accept(status);
        // The server drops a connection whose body has not all come, and the machine must know not to use it again.
        if (!request.consumeAvailable()) {
            addHeader(HttpHeader.CONNECTION, "close");
        }
        response.setStatus(status);
        addHeader(HttpHeader.CONTENT_TYPE, contentType);
        response.write(true, ByteBuffer.wrap(content), done);
    }

    private static int readSome(InputStream body, byte[] buffer) {
        try {
            return body.read(buffer);
        } catch (IOException e) {
            throw ApiError.cutShort();
        }
    }

    private static void requireAtMost(long limit, long bytes) {
        if (bytes > limit) {
            throw ApiError.tooLarge(limit);
        }
    }
}
