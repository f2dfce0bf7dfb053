package org.cardwright.engine.installation;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.PublicKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.kiosk.Kiosk;
import org.cardwright.hsm.KeyPairs;

/** The public key of whoever may sign updates. A signature is what {@code openssl dgst -sha256 -sign} writes. */
public final class UpdateKey {
    private static final Texts TEXTS = Texts.of(UpdateKey.class);
    private static final String FILE = "update-key.json";
    private static final int FORMAT = 1;
    private static final int MOST_SIGNATURE_BYTES = 2048;

    private record Stored(int format, Bytes publicKey) {}

    private final PublicKey key;

    private UpdateKey(Bytes encoded, Path source) {
        key = Stream.of(KeyAlgorithm.EC_P256, KeyAlgorithm.RSA2048)
                .flatMap(family -> parse(family, encoded).stream())
                .filter(UpdateKey::isStrong)
                .findFirst()
                .orElseThrow(() -> TEXTS.badInput("key.unusable", source));
    }

    public static UpdateKey read(Path file) {
        return new UpdateKey(PublicKeys.read(file), file);
    }

    /** The home's key or, on a kiosk, the one that root has pinned, since only that one can install anything there. */
    public static Optional<UpdateKey> pinned(Home home) {
        Optional<Kiosk> kiosk = Kiosk.ofThisComputer();
        if (kiosk.isPresent()) {
            return kiosk.map(Kiosk::updateKeyFile).filter(Files::exists).map(UpdateKey::read);
        }
        return storedIn(home);
    }

    public static Optional<UpdateKey> storedIn(Home home) {
        return Optional.of(home.file(FILE))
                .filter(Files::exists)
                .map(file -> new UpdateKey(Json.load(file, Stored.class, FORMAT).publicKey(), file));
    }

    /** Who may do so, and the journal entry, are the caller's business. */
    public void pinIn(Home home) {
        Json.store(home.file(FILE), new Stored(FORMAT, Bytes.of(key.getEncoded())));
    }

    /** The SHA-256 of the key in DER. */
    public String fingerprint() {
        return HexFormat.of().formatHex(Bytes.sha256().digest(key.getEncoded()));
    }

    static Path signatureFile(Path signed) {
        return Path.of(signed + ".sig");
    }

    static Optional<Bytes> signatureBeside(Path signed) {
        Path file = signatureFile(signed);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Optional.of(Bytes.of(in.readNBytes(MOST_SIGNATURE_BYTES)));
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    boolean verifies(Path file, Bytes signature) {
        try (InputStream in = Files.newInputStream(file)) {
            Signature verifier = Signature.getInstance(key instanceof ECKey ? "SHA256withECDSA" : "SHA256withRSA");
            verifier.initVerify(key);
            byte[] block = new byte[1 << 16];
            for (int length = in.read(block); length > 0; length = in.read(block)) {
                verifier.update(block, 0, length);
            }
            return verifier.verify(signature.toArray());
        } catch (SignatureException malformed) {
            return false;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime cannot verify with the update key", e);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    private static Optional<PublicKey> parse(KeyAlgorithm family, Bytes encoded) {
        try {
            return Optional.of(KeyPairs.publicKey(family, encoded.toArray()));
        } catch (IllegalArgumentException ofAnotherFamily) {
            return Optional.empty();
        }
    }

    /** Java can name curves that it cannot compute on; of those it can, P-256 is the one that every signer has. */
    private static boolean isStrong(PublicKey key) {
        return key instanceof RSAKey rsa
                ? rsa.getModulus().bitLength() >= KeyPairs.RSA_BITS
                : Bytes.hex(key.getEncoded()).contains(Bytes.hex(KeyPairs.curveId(KeyAlgorithm.EC_P256)));
    }
}
