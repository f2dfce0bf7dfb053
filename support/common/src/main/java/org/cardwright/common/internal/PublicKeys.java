package org.cardwright.common.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.SavedText;
import org.cardwright.common.Texts;

/** A signer's public key as OpenSSL writes it: X.509 SubjectPublicKeyInfo, in PEM or DER. */
public final class PublicKeys {
    private static final Texts TEXTS = Texts.of(PublicKeys.class);
    private static final int MAX_BYTES = 64 * 1024;
    private static final int DER_SEQUENCE = 0x30;

    private PublicKeys() {}

    public static String pem(PublicKey key) {
        return PemText.PUBLIC_KEY.write(key.getEncoded());
    }

    public static Bytes read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(MAX_BYTES);
            List<byte[]> blocks = PemText.PUBLIC_KEY.read(SavedText.decode(content));
            byte[] der = blocks.isEmpty() ? content : blocks.get(0);
            if (der.length == 0 || der[0] != DER_SEQUENCE) {
                throw TEXTS.badInput("publicKey.unreadable", file);
            }
            return Bytes.of(der);
        } catch (IllegalArgumentException e) {
            throw TEXTS.badInput("publicKey.unreadable", file).because(e);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }
}
