package org.cardwright.engine.kiosk;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Texts;

/** A computer with the kiosk package. The station has no rights there, and asks a root helper, which checks all again. */
public final class Kiosk {
    /** The launcher sets it to the root folder where the kiosk package is installed. */
    public static final String PROPERTY = "cardwright.kiosk";

    private static final Texts TEXTS = Texts.of(Kiosk.class);
    private static final String AGREED = "ok";

    private final Path root;

    private Kiosk(Path root) {
        this.root = root;
    }

    public static Optional<Kiosk> ofThisComputer() {
        return Optional.ofNullable(System.getProperty(PROPERTY)).map(root -> new Kiosk(Path.of(root)));
    }

    public static Kiosk required() {
        return ofThisComputer().orElseThrow(() -> TEXTS.notReady("kiosk.none"));
    }

    public Path importFolder() {
        return root.resolve("srv/cardwright/import");
    }

    public Path exportFolder() {
        return root.resolve("srv/cardwright/export");
    }

    public Path updateKeyFile() {
        return root.resolve("etc/cardwright/update-key.pem");
    }

    public NetworkAddress network() {
        return NetworkAddress.fromWords(ask("show", out -> {}));
    }

    public void setNetwork(NetworkAddress address) {
        ask("network " + address.words(), out -> {});
    }

    /** The package travels over the socket, so root never opens a path that this user chose. */
    public void install(Path debianPackage, Bytes signature) {
        try {
            String signed = Base64.getEncoder().encodeToString(signature.toArray());
            ask("update " + Files.size(debianPackage) + " " + signed, out -> Files.copy(debianPackage, out));
        } catch (IOException e) {
            throw DurableFiles.cannotRead(debianPackage, e);
        }
    }

    /** Returns what follows the helper's "ok". */
    private String ask(String request, DurableFiles.Content body) {
        Path socket = root.resolve("run/cardwright-helper.socket");
        try (SocketChannel helper = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            OutputStream out = Channels.newOutputStream(helper);
            out.write((request + "\n").getBytes(StandardCharsets.US_ASCII));
            body.writeTo(out);
            String answer = new BufferedReader(Channels.newReader(helper, StandardCharsets.ISO_8859_1)).readLine();
            if (answer == null || !answer.startsWith(AGREED)) {
                throw TEXTS.notReady("helper.refused", Objects.requireNonNullElse(answer, "-"));
            }
            return answer.substring(AGREED.length()).strip();
        } catch (IOException e) {
            throw TEXTS.notReady("helper.silent", socket).because(e);
        }
    }
}
