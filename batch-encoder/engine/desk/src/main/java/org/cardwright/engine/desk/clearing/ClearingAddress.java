package org.cardwright.engine.desk.clearing;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.SavedText;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.PemText;

/**
 * Where a scheme's clearing house is. Its password is among the station's connection secrets.
 *
 * @param certificates PEM text of the only certificates to trust; empty to trust the system's
 */
public record ClearingAddress(int format, String url, String user, String certificates) {
    public static final int FORMAT = 1;
    private static final int MAX_CERTIFICATES = 1 << 20;
    private static final Texts TEXTS = Texts.of(ClearingAddress.class);

    public static ClearingAddress of(String url, String user, Optional<Path> trusted) {
        try {
            URI uri = new URI(url.strip());
            if (!"https".equals(uri.getScheme())
                    || uri.getHost() == null
                    || uri.getUserInfo() != null
                    || uri.getQuery() != null
                    || uri.getFragment() != null) {
                throw TEXTS.badInput("url.bad");
            }
        } catch (URISyntaxException e) {
            throw TEXTS.badInput("url.bad");
        }
        ClearingAddress address = new ClearingAddress(
                FORMAT,
                url.strip().replaceFirst("/+$", ""),
                user,
                trusted.map(ClearingAddress::read).orElse(""));
        ClearingHouse.trust(address);
        return address;
    }

    private static String read(Path pem) {
        try (InputStream in = Files.newInputStream(pem)) {
            String text = SavedText.decode(in.readNBytes(MAX_CERTIFICATES));
            if (PemText.CERTIFICATE.read(text).isEmpty() || text.contains("PRIVATE KEY")) {
                throw TEXTS.badInput("certificate.bad");
            }
            return text;
        } catch (IllegalArgumentException e) {
            throw TEXTS.badInput("certificate.bad").because(e);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(pem, e);
        }
    }
}
