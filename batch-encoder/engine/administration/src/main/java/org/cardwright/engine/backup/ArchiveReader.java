package org.cardwright.engine.backup;

import com.fasterxml.jackson.core.JacksonException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/** Reads an archive, and believes nothing in it: not a name, a size or a count. */
final class ArchiveReader implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(ArchiveReader.class);
    private static final int LONGEST_MANIFEST = 1 << 16;
    private static final int LONGEST_LINE = 1024;
    private static final Pattern SUM = Pattern.compile("([0-9a-f]{64})  " + Manifest.HOME_PREFIX + "(.+)");

    private final Path file;
    private final ZipFile zip;
    private final Transfer transfer = new Transfer();

    ArchiveReader(Path file) {
        this.file = file;
        try {
            zip = new ZipFile(file.toFile(), StandardCharsets.UTF_8);
        } catch (ZipException | EOFException e) {
            throw TEXTS.badInput("notABackup", file).because(e);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    /** Reads the manifest alone. */
    Backup describe() {
        if (zip.getEntry(Manifest.ENTRY) == null) {
            throw TEXTS.badInput("notABackup", file);
        }
        try (InputStream in = open(Manifest.ENTRY)) {
            byte[] json = in.readNBytes(LONGEST_MANIFEST);
            int format = Json.MAPPER.readTree(json).path("format").asInt();
            if (format < 1) {
                throw TEXTS.badInput("notABackup", file);
            }
            if (format > Manifest.FORMAT) {
                throw TEXTS.badInput("newer", file, format, Manifest.FORMAT);
            }
            Manifest manifest = Json.MAPPER.readValue(json, Manifest.class);
            Manifest.requireWithinLimits(manifest.files(), manifest.bytes());
            return new Backup(file, manifest, Bytes.of(Bytes.sha256().digest(json)));
        } catch (JacksonException | ZipException | EOFException e) {
            throw damaged(Manifest.ENTRY).because(e);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    /** Unpacks the listed files into an empty folder and forces them to disk. After a refusal the caller clears it. */
    void unpack(Manifest manifest, Path folder, Progress progress) throws IOException {
        MessageDigest listed = Bytes.sha256();
        try (InputStream sums = new BufferedInputStream(new DigestInputStream(open(Manifest.SUMS_ENTRY), listed))) {
            for (int count = 0; count < manifest.files(); count++) {
                Matcher line = SUM.matcher(nextLine(sums));
                if (!line.matches()) {
                    throw damaged(Manifest.SUMS_ENTRY);
                }
                if (!unpack(line.group(2), folder, manifest, progress).equals(Bytes.fromHex(line.group(1)))) {
                    throw damaged(line.group(2));
                }
            }
            if (sums.read() >= 0 || !Bytes.of(listed.digest()).equals(manifest.sums())) {
                throw damaged(Manifest.SUMS_ENTRY);
            }
        } catch (ZipException | EOFException e) {
            throw damaged(Manifest.SUMS_ENTRY).because(e);
        }
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path made : tree.filter(Files::isDirectory).toList()) {
                DurableFiles.forceFolder(made);
            }
        }
    }

    private Bytes unpack(String path, Path folder, Manifest manifest, Progress progress) throws IOException {
        Path target = place(path, folder);
        DurableFiles.folder(Objects.requireNonNull(target.getParent()));
        try (InputStream in = open(Manifest.HOME_PREFIX + path);
                FileChannel out = FileChannel.open(
                        target,
                        Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                        DurableFiles.ownerOnly())) {
            Bytes digest = transfer.copy(in, Channels.newOutputStream(out), Long.MAX_VALUE, total -> {
                if (total > manifest.bytes()) {
                    throw damaged(path);
                }
                progress.report(total, manifest.bytes());
            });
            out.force(true);
            return digest;
        } catch (ZipException | EOFException | FileAlreadyExistsException e) {
            throw damaged(path).because(e);
        }
    }

    private Path place(String path, Path folder) {
        if (!Part.isPlain(path) || Part.of(path) == Part.LEFT_OUT) {
            throw TEXTS.checkFailed("badName", file, path);
        }
        try {
            return folder.resolve(path);
        } catch (InvalidPathException e) {
            throw TEXTS.checkFailed("badName", file, path).because(e);
        }
    }

    private String nextLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0 || line.size() == LONGEST_LINE) {
                throw damaged(Manifest.SUMS_ENTRY);
            }
            line.write(next);
        }
        return line.toString(StandardCharsets.UTF_8);
    }

    private InputStream open(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw damaged(name);
        }
        return zip.getInputStream(entry);
    }

    private Refusal damaged(String part) {
        return TEXTS.checkFailed("damaged", file, part);
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }
}
