package org.cardwright.documents.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;

/** Unpacks a workbook once into nothing, since the sizes that it declares may be false. */
final class ZipLimits {
    private static final Texts TEXTS = Texts.of(ZipLimits.class);
    private static final int MAX_PARTS = 10_000;
    private static final long MAX_UNPACKED = 1024L << 20;

    // The workbook's reader keeps all parts but the sheets in memory, and each single value.
    private static final long MAX_KEPT = 128L << 20;
    private static final int MAX_VALUE = 1 << 20;

    private final Path file;
    private long unpacked;
    private long kept;

    private ZipLimits(Path file) {
        this.file = file;
    }

    static void check(Path file, Progress progress) throws IOException {
        ZipLimits limits = new ZipLimits(file);
        try (ZipFile zip = new ZipFile(file.toFile())) {
            limits.require(zip.size() <= MAX_PARTS);
            for (ZipEntry part : zip.stream().toList()) {
                limits.require(part.getSize() <= MAX_UNPACKED);
                try (InputStream in = zip.getInputStream(part)) {
                    limits.unpack(part.getName(), in, progress);
                }
            }
        }
    }

    private void unpack(String name, InputStream in, Progress progress) throws IOException {
        boolean xml = name.endsWith(".xml") || name.endsWith(".rels");
        byte[] buffer = new byte[1 << 16];
        int sinceTag = 0;
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            progress.report(0, 0);
            unpacked += count;
            kept += xml && !name.contains("worksheets/") ? count : 0;
            for (int i = 0; xml && i < count; i++) {
                sinceTag = buffer[i] == '<' ? 0 : sinceTag + 1;
            }
            require(unpacked <= MAX_UNPACKED && kept <= MAX_KEPT && sinceTag <= MAX_VALUE);
        }
    }

    private void require(boolean withinLimits) {
        if (!withinLimits) {
            throw TEXTS.badInput("xlsx.tooLarge", file);
        }
    }
}
