package org.cardwright.station.api;

import java.time.Duration;
import java.util.Comparator;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** How the line API listens. */
final class HttpsConnector {
    private static final Duration IDLE_CONNECTION = Duration.ofSeconds(60);

    private HttpsConnector() {}

    static ServerConnector add(Server server, SSLContext tls, String address, int port) {
        SslContextFactory.Server secure = new SslContextFactory.Server();
        secure.setSslContext(tls);
        secure.setIncludeProtocols("TLSv1.3", "TLSv1.2");
        // Java's AES-GCM is slow until it is fully compiled, which shows in a station's first batch.
        secure.setCipherComparator(Comparator.comparing(suite -> !suite.contains("CHACHA20")));
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setSendDateHeader(false);
        SslConnectionFactory encrypted = new SslConnectionFactory(secure, HttpVersion.HTTP_1_1.asString());
        // It would match the host's name, but machines pin the certificate and may call the station by any address.
        encrypted.setEnsureSecureRequestCustomizer(false);
        ServerConnector connector = new ServerConnector(server, encrypted, new HttpConnectionFactory(http));
        connector.setHost(address);
        connector.setPort(port);
        connector.setIdleTimeout(IDLE_CONNECTION.toMillis());
        server.addConnector(connector);
        return connector;
    }
}
