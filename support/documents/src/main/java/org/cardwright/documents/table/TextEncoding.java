package org.cardwright.documents.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Tells how a text file was saved, from its bytes alone. */
final class TextEncoding {
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Texts TEXTS = Texts.of(TextEncoding.class);
    private static final int SAMPLE = 512;

    /** An accented letter in UTF-8, as Windows-1252 shows it. */
    private static final Pattern UTF_8_LETTER = Pattern.compile("Ã[¡-¿‰“‘‡ƒš•]");

    private TextEncoding() {}

    static Charset of(Path file) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(SAMPLE);
        }
        for (Charset charset : candidates(start)) {
            if (decodes(file, charset)) {
                return charset;
            }
        }
        throw TEXTS.badInput("notText", file);
    }

    /** The first characters, without a byte-order mark. */
    static String start(Path file, Charset charset) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(4 * SAMPLE), charset).replace("\uFEFF", "");
        }
    }

    static List<Message> notices(Charset charset) {
        return charset.equals(WINDOWS_1252) ? List.of(TEXTS.get("csv.windows1252")) : List.of();
    }

    private static List<Charset> candidates(byte[] start) {
        String hex = Bytes.hex(start);
        if (hex.startsWith("EFBBBF")) {
            return List.of(StandardCharsets.UTF_8);
        }
        if (hex.startsWith("FFFE0000") || hex.startsWith("0000FEFF")) {
            return List.of(Charset.forName("UTF-32"));
        }
        if (hex.startsWith("FFFE") || hex.startsWith("FEFF")) {
            return List.of(StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > start.length / 4) {
            return List.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return List.of(StandardCharsets.UTF_8, WINDOWS_1252);
    }

    private static boolean decodes(Path file, Charset charset) throws IOException {
        char[] buffer = new char[1 << 16];
        try (Reader reader = Files.newBufferedReader(file, charset)) {
            for (int count = reader.read(buffer); count > 0; count = reader.read(buffer)) {
                String text = new String(buffer, 0, count);
                if (text.indexOf(0) >= 0) {
                    return false;
                }
                if (charset.equals(WINDOWS_1252) && UTF_8_LETTER.matcher(text).find()) {
                    throw TEXTS.badInput("mixed", file);
                }
            }
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
