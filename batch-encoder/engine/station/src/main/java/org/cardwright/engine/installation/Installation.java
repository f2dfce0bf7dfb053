package org.cardwright.engine.installation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** The folder that a package or the portable archive has put this program in. */
public final class Installation {
    private static final Texts TEXTS = Texts.of(Installation.class);
    private static final Path OF_DEBIAN_PACKAGE = Path.of("/opt/cardwright");
    private static final List<String> CODE_FOLDERS = List.of("app", "runtime");
    private static final Optional<Installation> RUNNING = Optional.ofNullable(
                    System.getProperty("cardwright.installation"))
            .map(folder -> new Installation(Path.of(folder)));

    private record Stamp(long size, FileTime changed) {}

    private final Path folder;
    private final Map<String, Stamp> foundGood = new ConcurrentHashMap<>();
    private Map<String, String> firstManifest = Map.of();

    Installation(Path folder) {
        this.folder = folder.toAbsolutePath().normalize();
    }

    /** Empty when the program runs from a checkout. */
    public static Optional<Installation> running() {
        return RUNNING;
    }

    boolean isDebianPackage() {
        return folder.equals(OF_DEBIAN_PACKAGE);
    }

    /**
     * Holds the files against the manifest, and says what it found. After the first time, it reads again only those whose
     * size or time has changed.
     *
     * @throws Refusal naming a file that is changed, missing or added
     */
    public synchronized Message check(Optional<UpdateKey> key) {
        try {
            Map<String, String> manifest = Manifest.read(folder);
            if (firstManifest.isEmpty()) {
                firstManifest = manifest;
            } else if (!firstManifest.equals(manifest)) {
                throw TEXTS.notReady("files.updated");
            }
            List<String> faulty = Stream.concat(
                            manifest.entrySet().parallelStream()
                                    .filter(listed -> !isGood(listed.getKey(), listed.getValue()))
                                    .map(Map.Entry::getKey),
                            code().stream().filter(name -> !manifest.containsKey(name)))
                    .toList();
            if (!faulty.isEmpty()) {
                throw TEXTS.notReady("files.differ", faulty.size(), folder.resolve(faulty.get(0)));
            }
            return key.filter(this::hasSigned)
                    .map(signer -> TEXTS.get("files.signed", manifest.size()))
                    .orElse(TEXTS.get("files.unsigned", manifest.size()));
        } catch (IOException e) {
            throw DurableFiles.cannotRead(folder, e);
        }
    }

    private boolean isGood(String name, String digest) {
        Path file = folder.resolve(name);
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            Stamp stamp = new Stamp(attributes.size(), attributes.lastModifiedTime());
            boolean good = stamp.equals(foundGood.get(name))
                    || (attributes.isRegularFile() && Manifest.digest(file).equals(digest));
            if (good) {
                foundGood.put(name, stamp);
            }
            return good;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private List<String> code() throws IOException {
        List<String> names = new ArrayList<>();
        for (String part : CODE_FOLDERS) {
            names.addAll(Manifest.names(folder, folder.resolve(part)));
        }
        return names;
    }

    private boolean hasSigned(UpdateKey key) {
        Path manifest = folder.resolve(Manifest.FILE);
        return UpdateKey.signatureBeside(manifest)
                .filter(signature -> key.verifies(manifest, signature))
                .isPresent();
    }
}
