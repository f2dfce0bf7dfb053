package org.cardwright.authority.transport;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.Date;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.cardwright.common.internal.PemText;

/** Makes the P-256 certificates that peers pin, their servers' keys, and their clients' trust. */
public final class Certificates {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int SERIAL_BITS = 120;

    // A pin lasts until it is withdrawn, and must hold on a peer whose clock is wrong (RFC 5280, 4.1.2.5).
    private static final Date ALWAYS = Date.from(Instant.EPOCH);
    private static final Date NEVER = Date.from(Instant.parse("9999-12-31T23:59:59Z"));

    private Certificates() {}

    public static KeyPair newKeyPair() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        return generator.generateKeyPair();
    }

    /** A certificate in PEM, between two common names. The signer gives ECDSA with SHA-256. */
    public static String issue(
            String issuer, ContentSigner signer, String subject, PublicKey key, Extension... extensions)
            throws IOException {
        X509v3CertificateBuilder builder = new X509v3CertificateBuilder(
                new X500Name("CN=" + issuer),
                new BigInteger(SERIAL_BITS, RANDOM).setBit(SERIAL_BITS),
                ALWAYS,
                NEVER,
                new X500Name("CN=" + subject),
                SubjectPublicKeyInfo.getInstance(key.getEncoded()));
        for (Extension extension : extensions) {
            builder.addExtension(extension);
        }
        return PemText.CERTIFICATE.write(builder.build(signer).getEncoded());
    }

    /** A PKCS#12 store in memory, with just this key and its certificate. */
    public static KeyStore keyStore(PrivateKey key, String pem, char[] password)
            throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("server", key, password, new Certificate[] {Pem.parse(pem)});
        return store;
    }

    /** A client's context that trusts the certificates in this PEM text, of which there must be one at least. */
    public static SSLContext trusting(String pem) throws GeneralSecurityException, IOException {
        KeyStore anchors = KeyStore.getInstance("PKCS12");
        anchors.load(null, null);
        for (Certificate certificate : Pem.parseAll(pem)) {
            anchors.setCertificateEntry("anchor " + anchors.size(), certificate);
        }
        TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        managers.init(anchors);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, managers.getTrustManagers(), null);
        return context;
    }
}
