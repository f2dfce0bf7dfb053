package org.cardwright.documents.table;

import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;

/** Names the formats that are not read, so that their refusal does not blame the header or the encoding. */
final class OtherFormats {
    private static final Map<String, String> BY_SIGNATURE = Map.of(
            "25504446", "PDF",
            "7B5C727466", "RTF",
            "1F8B", "gzip",
            "52617221", "RAR",
            "377ABCAF", "7z",
            "89504E47", "PNG",
            "FFD8FF", "JPEG",
            "53514C697465", "SQLite");
    private static final Map<String, String> BY_PART = Map.of(
            "xl/workbook.bin", "Excel xlsb",
            "word/document.xml", "Word",
            "Index/Document.iwa", "Apple Numbers");
    private static final Pattern XML = Pattern.compile("\\s*<\\?xml");
    private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"");

    private OtherFormats() {}

    static void refuseSignature(Path file, byte[] start) {
        String hex = Bytes.hex(start);
        BY_SIGNATURE.forEach((signature, name) -> refuseIf(hex.startsWith(signature), file, name));
    }

    static void refuseZip(Path file, ZipFile zip) {
        BY_PART.forEach((part, name) -> refuseIf(zip.getEntry(part) != null, file, name));
        refuseIf(zip.getEntry("[Content_Types].xml") == null, file, "ZIP");
    }

    static void refuseText(Path file, String start) {
        refuseIf(XML.matcher(start).lookingAt(), file, "XML");
        refuseIf(JSON.matcher(start).lookingAt(), file, "JSON");
        refuseIf(start.startsWith("-----BEGIN PGP"), file, "PGP");
        refuseIf(start.startsWith("MIME-Version:"), file, "MHTML");
    }

    private static void refuseIf(boolean matches, Path file, String format) {
        if (matches) {
            throw Texts.of(OtherFormats.class).badInput("otherFormat", file, format);
        }
    }
}
