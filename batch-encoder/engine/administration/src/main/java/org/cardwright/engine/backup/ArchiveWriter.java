package org.cardwright.engine.backup;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Product;
import org.cardwright.engine.home.Identity;

/** Writes the archive: a ZIP file of the home's files, then their digests, then the manifest. */
final class ArchiveWriter implements AutoCloseable {
    private final ZipOutputStream zip;
    private final Transfer transfer = new Transfer();
    private final ByteArrayOutputStream sums = new ByteArrayOutputStream();
    private int files;

    ArchiveWriter(OutputStream out) {
        zip = new ZipOutputStream(out, StandardCharsets.UTF_8);
        // A batch may be running, and needs the processor more.
        zip.setLevel(Deflater.BEST_SPEED);
    }

    /** Returns how many bytes it took. */
    long add(String path, InputStream content, long most, LongConsumer onTotal) throws IOException {
        String name = Manifest.HOME_PREFIX + path;
        long before = transfer.total();
        zip.putNextEntry(new ZipEntry(name));
        Bytes digest = transfer.copy(content, zip, most, onTotal);
        sums.writeBytes(
                (digest.toString().toLowerCase(Locale.ROOT) + "  " + name + "\n").getBytes(StandardCharsets.UTF_8));
        Manifest.requireWithinLimits(++files, transfer.total());
        return transfer.total() - before;
    }

    void finish(Identity home, Instant made) throws IOException {
        byte[] list = sums.toByteArray();
        Manifest manifest = new Manifest(
                Manifest.FORMAT,
                Product.VERSION,
                home.stationId(),
                home.mode(),
                made,
                files,
                transfer.total(),
                Bytes.of(Bytes.sha256().digest(list)));
        zip.putNextEntry(new ZipEntry(Manifest.SUMS_ENTRY));
        zip.write(list);
        zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
        zip.write(Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
