package org.cardwright.authority.broker;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.util.function.UnaryOperator;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.operator.ContentSigner;
import org.cardwright.authority.transport.Certificates;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Secret;

/**
 * Issues the embedded broker's certificates under the authority's signing key. Stations pin the authority's own
 * certificate; the TLS key below it is new at each start, so none has to be kept.
 */
public final class Certifier {
    private static final int PASSWORD_BYTES = 16;

    private final String authority;
    private final UnaryOperator<byte[]> sign;

    /** @param sign gives ECDSA with SHA-256, in DER */
    public Certifier(String authority, UnaryOperator<byte[]> sign) {
        this.authority = authority;
        this.sign = sign;
    }

    /** The authority's own certificate, in PEM. */
    public String selfSigned(PublicKey signingKey) {
        try {
            return issue(name(), signingKey, new BasicConstraints(0), KeyUsage.keyCertSign);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a new TLS key and its certificate as PKCS#12, and returns the file's password. */
    String writeServerKey(Path file) {
        String password = Bytes.hex(Secret.random(PASSWORD_BYTES).expose());
        DurableFiles.replace(file, out -> {
            try {
                KeyPair pair = Certificates.newKeyPair();
                String certificate = issue(
                        "Broker of " + authority,
                        pair.getPublic(),
                        new BasicConstraints(false),
                        KeyUsage.digitalSignature);
                Certificates.keyStore(pair.getPrivate(), certificate, password.toCharArray())
                        .store(out, password.toCharArray());
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("Every Java runtime has P-256 and PKCS#12", e);
            }
        });
        return password;
    }

    private String name() {
        return "Cardwright authority " + authority;
    }

    private String issue(String subject, PublicKey key, BasicConstraints constraints, int usage) throws IOException {
        return Certificates.issue(
                name(),
                new VaultSigner(),
                subject,
                key,
                Extension.create(Extension.basicConstraints, true, constraints),
                Extension.create(Extension.keyUsage, true, new KeyUsage(usage)));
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
