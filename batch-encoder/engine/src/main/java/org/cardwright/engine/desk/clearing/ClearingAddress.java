package org.cardwright.engine.desk.clearing;

import java.net.URI;
import java.net.URISyntaxException;
import org.cardwright.common.Texts;

/**
 * Where a scheme's clearing house is. Its password is among the station's connection secrets.
 *
 * @param certificates PEM text of the only certificates to trust; empty to trust the system's
 */
public record ClearingAddress(int format, String url, String user, String certificates) {
    public static final int FORMAT = 1;
    private static final Texts TEXTS = Texts.of(ClearingAddress.class);

    public static ClearingAddress of(String url, String user, String certificates) {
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
        ClearingAddress address = new ClearingAddress(FORMAT, url.strip().replaceFirst("/+$", ""), user, certificates);
        ClearingHouse.trust(address);
        return address;
    }
}
