package org.cardwright.engine.installation;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;
import org.cardwright.engine.kiosk.Kiosk;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A package that the update key has signed and that is newer than what is installed. Closing it deletes its copy. */
public final class Update implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(Update.class);
    private static final Logger LOG = LoggerFactory.getLogger(Update.class);
    private static final long MOST_BYTES = 1_000_000_000;
    private static final int PIECE_BYTES = 1 << 22;

    private final Path source;
    private final Path copy;
    private final Bytes signature;
    private final Release release;

    private Update(Path source, Path copy, Bytes signature, UpdateKey key) {
        this.source = source;
        this.copy = copy;
        this.signature = signature;
        if (!key.verifies(copy, signature)) {
            throw TEXTS.checkFailed("update.signature", source);
        }
        release = Release.of(copy).orElseThrow(() -> TEXTS.badInput("update.foreign", source));
        Version present = release.present();
        if (!release.version().isNewerThan(present)) {
            throw TEXTS.checkFailed("update.notNewer", source, release.version().toString(), present.toString());
        }
    }

    /** It works on a private copy, so that what is installed is what was checked. */
    public static Update check(Path file, UpdateKey key, Progress progress) {
        if (!Files.isRegularFile(file)) {
            throw TEXTS.badInput("update.noFile", file);
        }
        Bytes signature = UpdateKey.signatureBeside(file)
                .orElseThrow(() -> TEXTS.badInput("update.noSignature", UpdateKey.signatureFile(file)));
        Path copy = newTemporaryFile();
        try {
            copy(file, copy, progress);
            return new Update(file.toAbsolutePath(), copy, signature, key);
        } catch (RuntimeException e) {
            delete(copy);
            throw e;
        }
    }

    public String name() {
        return release.name();
    }

    public String version() {
        return release.version().toString();
    }

    public String digest() {
        try {
            return Manifest.digest(copy);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(copy, e);
        }
    }

    /** How a person installs it, where this program cannot. */
    public Optional<Message> byHand() {
        if (!release.isDebian()) {
            return Optional.of(TEXTS.get("update.unpack", name(), version(), source));
        }
        boolean able = Kiosk.ofThisComputer().isPresent()
                || (Installation.running().filter(Installation::isDebianPackage).isPresent() && Dpkg.canInstall());
        return able ? Optional.empty() : Optional.of(TEXTS.get("update.useApt", name(), version(), source));
    }

    /** Only for one that needs no installing {@link #byHand}. */
    public Message install() {
        Optional<Kiosk> kiosk = Kiosk.ofThisComputer();
        if (kiosk.isPresent()) {
            kiosk.get().install(copy, signature);
            return TEXTS.get("update.restarting", name(), version());
        }
        if (!Dpkg.install(copy)) {
            throw TEXTS.notReady("update.failed", source);
        }
        return TEXTS.get("update.installed", name(), version());
    }

    @Override
    public void close() {
        delete(copy);
    }

    private static Path newTemporaryFile() {
        try {
            // apt knows a package by its ending.
            return Files.createTempFile("cardwright-update", ".deb", DurableFiles.ownerOnly());
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    private static void copy(Path from, Path to, Progress progress) {
        try (FileChannel in = FileChannel.open(from)) {
            long size = in.size();
            if (size > MOST_BYTES) {
                throw TEXTS.badInput("update.tooLarge", from, MOST_BYTES / 1_000_000);
            }
            ByteBuffer piece = ByteBuffer.allocate(PIECE_BYTES);
            while (in.position() < size && in.read(piece.clear()) > 0) {
                append(to, Arrays.copyOf(piece.array(), piece.position()));
                progress.report(in.position(), size);
            }
        } catch (IOException e) {
            throw DurableFiles.cannotRead(from, e);
        }
    }

    private static void append(Path copy, byte[] piece) {
        try {
            Files.write(copy, piece, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(copy, e);
        }
    }

    private static void delete(Path copy) {
        try {
            Files.deleteIfExists(copy);
        } catch (IOException e) {
            LOG.warn("The copy of an update was left behind", e);
        }
    }
}
