package org.cardwright.engine.remote;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Date;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.cardwright.authority.transport.Pem;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;

/** The line API's own certificate, which machines pin. Its key is kept with the station's connection secrets. */
public final class ApiCertificate {
    /** The certificate bears this name, so that it holds at any address. */
    public static final String HOST_NAME = "cardwright-station";

    private static final String SECRET = "line-api tls key";

    // A pin lasts until it is withdrawn, and must hold on a machine whose clock is wrong (RFC 5280, 4.1.2.5).
    private static final Instant NEVER = Instant.parse("9999-12-31T23:59:59Z");

    private ApiCertificate() {}

    /** The file that a machine is given to trust. It is there once the API has first served. */
    public static Path file(Home home) {
        return home.file("line-api.pem");
    }

    /** The same file, made now with its key if there is none. */
    public static Path ensure(Station station) {
        Path file = file(station.home());
        try {
            if (!Files.exists(file)) {
                create(station, file);
            }
            return file;
        } catch (IOException | GeneralSecurityException | OperatorCreationException e) {
            throw new IllegalStateException("Every Java runtime has P-256", e);
        }
    }

    public static SSLContext serverContext(Station station) {
        Path file = ensure(station);
        try {
            try (Secret key = station.secrets()
                            .get(SECRET)
                            .orElseThrow(() -> Texts.of(ApiCertificate.class).notReady("api.keyLost", file));
                    InputStream pem = Files.newInputStream(file)) {
                Certificate certificate =
                        CertificateFactory.getInstance("X.509").generateCertificate(pem);
                char[] inMemoryOnly = new char[0];
                KeyStore store = KeyStore.getInstance("PKCS12");
                store.load(null, null);
                store.setKeyEntry(
                        HOST_NAME,
                        KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(key.expose())),
                        inMemoryOnly,
                        new Certificate[] {certificate});
                KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                keys.init(store, inMemoryOnly);
                SSLContext context = SSLContext.getInstance("TLS");
                context.init(keys.getKeyManagers(), null, null);
                return context;
            }
        } catch (IOException | GeneralSecurityException e) {
            throw Texts.of(ApiCertificate.class).notReady("api.keyLost", file).because(e);
        }
    }

    private static void create(Station station, Path file)
            throws GeneralSecurityException, IOException, OperatorCreationException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        KeyPair pair = generator.generateKeyPair();
        X500Name name = new X500Name(
                "CN=Cardwright station " + station.home().identity().stationId());
        GeneralNames hosts = new GeneralNames(new GeneralName[] {
            new GeneralName(GeneralName.dNSName, HOST_NAME),
            new GeneralName(GeneralName.dNSName, "localhost"),
            new GeneralName(GeneralName.iPAddress, "127.0.0.1"),
            new GeneralName(GeneralName.iPAddress, "::1")
        });
        BigInteger serial = BigInteger.valueOf(station.clock().millis());
        byte[] der = new JcaX509v3CertificateBuilder(
                        name, serial, Date.from(Instant.EPOCH), Date.from(NEVER), name, pair.getPublic())
                .addExtension(Extension.subjectAlternativeName, false, hosts)
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()))
                .getEncoded();
        try (Secret key = Secret.owning(pair.getPrivate().getEncoded())) {
            station.secrets().put(SECRET, key);
        }
        DurableFiles.replace(file, out -> out.write(Pem.of(der).getBytes(StandardCharsets.US_ASCII)));
    }
}
