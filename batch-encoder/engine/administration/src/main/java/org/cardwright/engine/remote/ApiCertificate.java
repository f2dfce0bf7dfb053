package org.cardwright.engine.remote;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.cardwright.authority.transport.Certificates;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;

/** The line API's own certificate, which machines pin. Its key is kept with the station's connection secrets. */
public final class ApiCertificate {
    /** The certificate bears this name, so that it holds at any address. */
    static final String HOST_NAME = "cardwright-station";

    private static final String SECRET = "line-api tls key";

    private ApiCertificate() {}

    /** The file that a machine is given to trust. It is there once the API has first served. */
    public static Path file(Home home) {
        return home.file("line-api.pem");
    }

    /** The same file, made now with its key if there is none. */
    public static Path ensure(Station station) {
        Path file = file(station.home());
        try {
            Files.readAttributes(file, BasicFileAttributes.class);
        } catch (NoSuchFileException absent) {
            create(station, file);
        } catch (IOException e) {
            // It may be there. A new key would lock out every machine that has pinned it.
            throw DurableFiles.cannotRead(file, e);
        }
        return file;
    }

    public static SSLContext serverContext(Station station) {
        Path file = ensure(station);
        try (Secret key = station.secrets()
                .get(SECRET)
                .orElseThrow(() -> Texts.of(ApiCertificate.class).notReady("api.keyLost", file))) {
            char[] inMemoryOnly = new char[0];
            PrivateKey own = KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(key.expose()));
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(Certificates.keyStore(own, Files.readString(file), inMemoryOnly), inMemoryOnly);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw Texts.of(ApiCertificate.class).notReady("api.keyLost", file).because(e);
        }
    }

    private static void create(Station station, Path file) {
        try {
            KeyPair pair = Certificates.newKeyPair();
            String pem = selfSigned(
                    pair, "Cardwright station " + station.home().identity().stationId());
            try (Secret key = Secret.owning(pair.getPrivate().getEncoded())) {
                station.secrets().put(SECRET, key);
            }
            DurableFiles.replace(file, out -> out.write(pem.getBytes(StandardCharsets.US_ASCII)));
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(file, e);
        } catch (GeneralSecurityException | OperatorCreationException e) {
            throw new IllegalStateException("Every Java runtime has P-256", e);
        }
    }

    private static String selfSigned(KeyPair pair, String name) throws IOException, OperatorCreationException {
        GeneralNames hosts = new GeneralNames(new GeneralName[] {
            new GeneralName(GeneralName.dNSName, HOST_NAME),
            new GeneralName(GeneralName.dNSName, "localhost"),
            new GeneralName(GeneralName.iPAddress, "127.0.0.1"),
            new GeneralName(GeneralName.iPAddress, "::1")
        });
        return Certificates.issue(
                name,
                new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()),
                name,
                pair.getPublic(),
                Extension.create(Extension.subjectAlternativeName, false, hosts));
    }
}
