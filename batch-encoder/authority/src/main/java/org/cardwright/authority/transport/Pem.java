package org.cardwright.authority.transport;

import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.PemText;

/** Certificates as text. */
public final class Pem {
    private static final Texts TEXTS = Texts.of(Pem.class);

    private Pem() {}

    /** Every certificate in the text, of which there must be one at least. */
    static List<X509Certificate> parseAll(String pem) throws CertificateException {
        CertificateFactory factory = CertificateFactory.getInstance("X.509");
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            for (byte[] der : PemText.CERTIFICATE.read(pem)) {
                certificates.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(der)));
            }
        } catch (IllegalArgumentException e) {
            throw new CertificateException(e);
        }
        if (certificates.isEmpty()) {
            throw new CertificateException("No certificate");
        }
        return certificates;
    }

    static X509Certificate parse(String pem) {
        try {
            return parseAll(pem).get(0);
        } catch (CertificateException e) {
            throw TEXTS.badInput("certificate.bad").because(e);
        }
    }

    /** The text's first certificate, without whatever else it holds. */
    public static String firstOf(String text) {
        return PemText.CERTIFICATE.write(encoded(text));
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
