package org.cardwright.engine.installation;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** What a package says of itself. Its file's name is not signed, so that says nothing. */
record Release(String name, Version version, boolean isDebian) {
    private static final String STATION = "cardwright";
    private static final Pattern DEBIAN_FIELDS = Pattern.compile("(cardwright(?:-kiosk)?) (\\S+)");
    private static final Pattern TOP_FOLDER = Pattern.compile("(cardwright)-([^/]+)/.*", Pattern.DOTALL);
    private static final int TAR_NAME_BYTES = 100;

    /** Empty for a file that is no package of Cardwright. */
    static Optional<Release> of(Path file) {
        return match(TOP_FOLDER, firstNameInArchive(file), false)
                .or(() -> match(DEBIAN_FIELDS, Dpkg.nameAndVersion(file), true));
    }

    /** The version that this would replace. */
    Version present() {
        return name.equals(STATION)
                ? Version.running()
                : Dpkg.installedVersion(name).flatMap(Version::parse).orElseGet(Version::running);
    }

    private static Optional<Release> match(Pattern form, Optional<String> text, boolean isDebian) {
        return text.map(form::matcher)
                .filter(Matcher::matches)
                .flatMap(parts ->
                        Version.parse(parts.group(2)).map(version -> new Release(parts.group(1), version, isDebian)));
    }

    private static Optional<String> firstNameInArchive(Path file) {
        try (InputStream packed = Files.newInputStream(file);
                InputStream tar = new GZIPInputStream(packed)) {
            return Optional.of(new String(tar.readNBytes(TAR_NAME_BYTES), StandardCharsets.ISO_8859_1));
        } catch (IOException noArchive) {
            return Optional.empty();
        }
    }
}
