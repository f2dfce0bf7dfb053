package org.cardwright.engine.desk.clearing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequestBuilder;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Texts;
import org.cardwright.hsm.VaultSigningKey;

/**
 * The X.509 certificate of the key that signs a scheme's event files.
 *
 * @param chain in DER: the station's own certificate, and then any that came with it
 */
public record SigningCertificate(int format, List<Bytes> chain) {
    public static final int FORMAT = 1;

    private static final Texts TEXTS = Texts.of(SigningCertificate.class);
    private static final int MAX_BYTES = 100_000;
    private static final int MAX_SUBJECT = 1000;

    /** A PKCS #10 request as PEM, signed in the vault. */
    public static String request(VaultSigningKey key, String subject) {
        StringWriter text = new StringWriter();
        try (JcaPEMWriter pem = new JcaPEMWriter(text)) {
            pem.writeObject(new JcaPKCS10CertificationRequestBuilder(
                            name(subject), key.vault().publicKey(key.id()))
                    .build(new JcaContentSignerBuilder("SHA256withRSA")
                            .setProvider(VaultSigningKey.PROVIDER)
                            .build(key)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (OperatorCreationException e) {
            throw new IllegalStateException("The vault signs with RSA and SHA-256", e);
        }
        return text.toString();
    }

    /** Reads PEM or DER, and refuses a file without a certificate for this key that is valid now. */
    public static SigningCertificate read(Path file, PublicKey key, Instant now) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(MAX_BYTES + 1);
            List<X509Certificate> found = new ArrayList<>(content.length > MAX_BYTES ? List.of() : parse(content));
            if (found.isEmpty()) {
                throw TEXTS.badInput("signer.unreadable", file, MAX_BYTES);
            }
            found.sort(Comparator.comparing(certificate -> !isFor(certificate, key)));
            List<Bytes> chain = new ArrayList<>();
            for (X509Certificate certificate : found) {
                chain.add(Bytes.of(certificate.getEncoded()));
            }
            SigningCertificate certificate = new SigningCertificate(FORMAT, chain);
            certificate.requireUsable(key, now);
            return certificate;
        } catch (CertificateException e) {
            throw TEXTS.badInput("signer.unreadable", file, MAX_BYTES).because(e);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    public List<X509Certificate> certificates() {
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            for (Bytes der : chain) {
                certificates.addAll(parse(der.toArray()));
            }
        } catch (CertificateException e) {
            throw TEXTS.checkFailed("signer.damaged").because(e);
        }
        if (certificates.isEmpty()) {
            throw TEXTS.checkFailed("signer.damaged");
        }
        return certificates;
    }

    public String subject() {
        return own().getSubjectX500Principal().getName();
    }

    public Instant validUntil() {
        return own().getNotAfter().toInstant();
    }

    /** A clearing house would refuse a file that fails this, and a signed file is never made again. */
    public void requireUsable(PublicKey key, Instant now) {
        if (!isFor(own(), key)) {
            throw TEXTS.checkFailed("signer.otherKey");
        }
        Instant from = own().getNotBefore().toInstant();
        if (now.isBefore(from) || now.isAfter(validUntil())) {
            throw TEXTS.checkFailed("signer.notValid", from, validUntil());
        }
    }

    private X509Certificate own() {
        return certificates().get(0);
    }

    private static boolean isFor(X509Certificate certificate, PublicKey key) {
        return Arrays.equals(certificate.getPublicKey().getEncoded(), key.getEncoded());
    }

    private static List<X509Certificate> parse(byte[] content) throws CertificateException {
        return CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(content)).stream()
                .map(X509Certificate.class::cast)
                .toList();
    }

    private static X500Principal name(String subject) {
        if (subject.isBlank() || subject.length() > MAX_SUBJECT) {
            throw TEXTS.badInput("signer.subject", MAX_SUBJECT);
        }
        try {
            return new X500Principal(subject);
        } catch (IllegalArgumentException e) {
            throw TEXTS.badInput("signer.subject", MAX_SUBJECT).because(e);
        }
    }
}
