package org.cardwright.authority.transport;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Delivery;
import org.apache.qpid.protonj2.client.Message;
import org.apache.qpid.protonj2.client.Receiver;
import org.apache.qpid.protonj2.client.ReceiverOptions;
import org.apache.qpid.protonj2.client.Sender;
import org.apache.qpid.protonj2.client.SenderOptions;
import org.apache.qpid.protonj2.client.exceptions.ClientConnectionSecuritySaslException;
import org.apache.qpid.protonj2.client.exceptions.ClientException;
import org.apache.qpid.protonj2.client.exceptions.ClientResourceRemotelyClosedException;
import org.cardwright.common.Refusal;

/** AMQP 1.0 with SASL PLAIN. */
final class AmqpSession implements BrokerSession {
    private static final long TIMEOUT_MILLIS = BrokerLogin.TIMEOUT.toMillis();
    private static final long CLOSE_MILLIS = 2000;
    private static final String QUEUE = "queue";
    private static final String UNAUTHORIZED = "amqp:unauthorized-access";

    private final BrokerLogin login;
    private final Client client = Client.create();
    private final Connection connection;
    private final Receiver receiver;
    private final Map<String, Sender> senders = new HashMap<>();

    AmqpSession(BrokerLogin login, SSLContext tls, String inbox) {
        this.login = login;
        // One message at a time, so that the processes of an authority share the work.
        ReceiverOptions reading = new ReceiverOptions().creditWindow(1);
        reading.sourceOptions().capabilities(QUEUE);
        try {
            URI uri = login.address().uri();
            connection = client.connect(uri.getHost(), uri.getPort(), options(login, tls));
            await(connection.openFuture());
            receiver = connection.openReceiver(inbox, reading);
            await(receiver.openFuture());
        } catch (ClientException e) {
            client.close();
            throw failure(e);
        }
    }

    private static ConnectionOptions options(BrokerLogin login, SSLContext tls) {
        ConnectionOptions options = new ConnectionOptions()
                .user(login.user())
                .password(login.password())
                .openTimeout(TIMEOUT_MILLIS)
                .sendTimeout(TIMEOUT_MILLIS)
                .requestTimeout(TIMEOUT_MILLIS)
                .closeTimeout(CLOSE_MILLIS);
        options.saslOptions().addAllowedMechanism("PLAIN");
        options.transportOptions().allowNativeIO(false).connectTimeout((int) TIMEOUT_MILLIS);
        options.sslOptions().sslEnabled(true).sslContextOverride(tls).verifyHost(false);
        return options;
    }

    @Override
    public void send(String queue, byte[] message) {
        try {
            sender(queue)
                    .send(Message.create(message).contentType("application/json"))
                    .awaitAccepted(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ClientException e) {
            throw failure(e);
        }
    }

    private Sender sender(String queue) throws ClientException {
        Sender sender = senders.get(queue);
        if (sender == null) {
            SenderOptions options = new SenderOptions();
            options.targetOptions().capabilities(QUEUE);
            sender = connection.openSender(queue, options);
            await(sender.openFuture());
            senders.put(queue, sender);
        }
        return sender;
    }

    @Override
    public Optional<byte[]> receive(Duration timeout) {
        try {
            return Optional.ofNullable(receiver.receive(timeout.toMillis(), TimeUnit.MILLISECONDS))
                    .map(AmqpSession::body);
        } catch (ClientException e) {
            throw failure(e);
        }
    }

    /** A body that is neither bytes nor text comes out empty, to be dropped like any other malformed message. */
    private static byte[] body(Delivery delivery) {
        try {
            Object body = delivery.message().body();
            if (body instanceof String text) {
                return text.getBytes(StandardCharsets.UTF_8);
            }
            return body instanceof byte[] bytes ? bytes : new byte[0];
        } catch (ClientException e) {
            return new byte[0];
        }
    }

    private static void await(Future<?> opening) throws ClientException {
        try {
            opening.get(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof ClientException known ? known : new ClientException("Not opened", e);
        } catch (TimeoutException e) {
            throw new ClientException("No answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ClientException("Interrupted", e);
        }
    }

    private Refusal failure(ClientException cause) {
        boolean unauthorized = cause instanceof ClientResourceRemotelyClosedException closed
                && closed.getErrorCondition() != null
                && UNAUTHORIZED.equals(closed.getErrorCondition().condition());
        return unauthorized || cause instanceof ClientConnectionSecuritySaslException
                ? login.refused().because(cause)
                : login.away(cause);
    }

    @Override
    public void close() {
        client.close();
    }
}
