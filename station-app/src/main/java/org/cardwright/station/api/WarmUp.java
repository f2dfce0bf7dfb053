package org.cardwright.station.api;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import javax.net.ssl.SSLContext;
import org.cardwright.authority.transport.Certificates;
import org.cardwright.common.Bytes;
import org.cardwright.engine.remote.ApiCertificate;
import org.cardwright.engine.remote.Instruction;
import org.cardwright.engine.station.Station;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has Java compile the path of a request before a machine takes it. Interpreted, a request costs some 3 ms, for which
 * every head queues. It talks to a server of its own on loopback, which knows nothing of the station.
 */
final class WarmUp extends Handler.Abstract.NonBlocking {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
    private static final int REQUESTS = 1500;
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final String BODY = "{\"visit\":\"warm-up\",\"step\":1,\"answer\":\"9100\"}";
    private static final String REQUEST = "POST /v1/heads/warm-up/answer HTTP/1.1\r\nHost: localhost\r\n"
            + "Authorization: Bearer none\r\nContent-Length: " + BODY.length() + "\r\n\r\n" + BODY;

    private WarmUp() {}

    static void run(Station station) {
        Server server = new Server();
        InetAddress loopback = InetAddress.getLoopbackAddress();
        ServerConnector connector =
                HttpsConnector.add(server, ApiCertificate.serverContext(station), loopback.getHostAddress(), 0);
        server.setHandler(new WarmUp());
        server.setDynamic(false);
        try (AutoCloseable stop = server::stop) {
            server.start();
            SSLContext pinned = Certificates.trusting(Files.readString(ApiCertificate.file(station.home())));
            try (Socket socket = pinned.getSocketFactory().createSocket(loopback, connector.getLocalPort())) {
                ask(socket);
            }
        } catch (Exception e) {
            LOG.info("The line API starts cold", e);
        }
    }

    private static void ask(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(TIMEOUT_MILLIS);
        byte[] reply = new byte[Call.MAX_JSON_BYTES];
        for (int request = 0; request < REQUESTS; request++) {
            socket.getOutputStream().write(REQUEST.getBytes(StandardCharsets.US_ASCII));
            // So short a reply is one TLS record, and so one read.
            if (socket.getInputStream().read(reply) < 0) {
                throw new EOFException();
            }
        }
    }

    @Override
    public boolean handle(Request request, Response response, Callback done) {
        Call call = new Call(request, response, done, status -> {});
        call.readJson(body -> call.aside(() -> call.reply(Views.instruction(
                new Instruction.Transmit(body.number("step"), Bytes.of(body.hex("answer"))), false))));
        return true;
    }
}
