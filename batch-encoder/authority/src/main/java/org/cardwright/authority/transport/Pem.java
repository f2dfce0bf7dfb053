package org.cardwright.authority.transport;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;

/** Certificates as text. */
public final class Pem {
    private static final Texts TEXTS = Texts.of(Pem.class);
    private static final int LINE_LENGTH = 64;
    private static final String BEGIN = "-----BEGIN CERTIFICATE-----";

    private Pem() {}

    static X509Certificate parse(String pem) {
        try {
            return (X509Certificate) CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(pem.getBytes(StandardCharsets.US_ASCII)));
        } catch (CertificateException e) {
            throw TEXTS.badInput("certificate.bad").because(e);
        }
    }

    static String of(byte[] encodedCertificate) {
        String lines = Base64.getMimeEncoder(LINE_LENGTH, new byte[] {'\n'}).encodeToString(encodedCertificate);
        return BEGIN + "\n" + lines + "\n-----END CERTIFICATE-----\n";
    }

    /** The text's first certificate, without whatever else it holds. */
    public static String firstOf(String text) {
        return of(encoded(text.substring(Math.max(0, text.indexOf(BEGIN)))));
    }

    /** SHA-256 of the certificate, which people compare. */
    public static Bytes fingerprint(String pem) {
        return Bytes.of(Bytes.sha256().digest(encoded(pem)));
    }

    private static byte[] encoded(String pem) {
        try {
            return parse(pem).getEncoded();
        } catch (CertificateException e) {
            throw TEXTS.badInput("certificate.bad").because(e);
        }
    }
}
