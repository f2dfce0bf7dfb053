package org.cardwright.authority.broker;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.Date;
import java.util.function.UnaryOperator;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.cardwright.authority.transport.Pem;
import org.cardwright.common.DurableFiles;

/**
 * Issues the embedded broker's certificates under the authority's signing key. Stations pin the authority's own
 * certificate; the TLS key below it is new at each start, so none has to be kept.
 */
public final class Certifier {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int SERIAL_BITS = 120;

    // A pin lasts until the enrolment is withdrawn, and must hold on a station whose clock is wrong (RFC 5280,
    // 4.1.2.5).
    private static final Date ALWAYS = Date.from(Instant.EPOCH);
    private static final Date NEVER = Date.from(Instant.parse("9999-12-31T23:59:59Z"));

    private final String authority;
    private final UnaryOperator<byte[]> sign;

    /** @param sign gives ECDSA with SHA-256, in DER */
    public Certifier(String authority, UnaryOperator<byte[]> sign) {
        this.authority = authority;
        this.sign = sign;
    }

    /** The authority's own certificate, in PEM. */
    public String selfSigned(PublicKey signingKey) {
        return issue(name(), signingKey, new BasicConstraints(0), new KeyUsage(KeyUsage.keyCertSign));
    }

    /** Writes a new TLS key and its certificate as PKCS#12, and returns the file's password. */
    String writeServerKey(Path file) {
        String password = new BigInteger(SERIAL_BITS, RANDOM).toString(Character.MAX_RADIX);
        DurableFiles.replace(file, out -> {
            try {
                KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
                generator.initialize(new ECGenParameterSpec("secp256r1"));
                KeyPair pair = generator.generateKeyPair();
                X509Certificate certificate = Pem.parse(issue(
                        new X500Name("CN=Broker of " + authority),
                        pair.getPublic(),
                        new BasicConstraints(false),
                        new KeyUsage(KeyUsage.digitalSignature)));
                KeyStore store = KeyStore.getInstance("PKCS12");
                store.load(null, null);
                store.setKeyEntry("broker", pair.getPrivate(), password.toCharArray(), new Certificate[] {certificate});
                store.store(out, password.toCharArray());
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("Every Java runtime has P-256 and PKCS#12", e);
            }
        });
        return password;
    }

    private X500Name name() {
        return new X500Name("CN=Cardwright authority " + authority);
    }

    private String issue(X500Name subject, PublicKey key, ASN1Encodable constraints, ASN1Encodable usage) {
        BigInteger serial = new BigInteger(SERIAL_BITS, RANDOM).setBit(SERIAL_BITS);
        SubjectPublicKeyInfo keyInfo = SubjectPublicKeyInfo.getInstance(key.getEncoded());
        try {
            return Pem.of(new X509v3CertificateBuilder(name(), serial, ALWAYS, NEVER, subject, keyInfo)
                    .addExtension(Extension.basicConstraints, true, constraints)
                    .addExtension(Extension.keyUsage, true, usage)
                    .build(new VaultSigner())
                    .getEncoded());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class VaultSigner implements ContentSigner {
        private final ByteArrayOutputStream content = new ByteArrayOutputStream();

        @Override
        public AlgorithmIdentifier getAlgorithmIdentifier() {
            return new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
        }

        @Override
        public OutputStream getOutputStream() {
            return content;
        }

        @Override
        public byte[] getSignature() {
            return sign.apply(content.toByteArray());
        }
    }
}
