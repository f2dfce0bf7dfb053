package org.cardwright.documents.pdf;

import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Embeds the fonts in one document, and measures and wraps text in them. */
final class Typesetter {
    private static final float UNITS_PER_EM = 1000;

    private record Embedded(PDFont font, CmapLookup glyphs) {}

    private final PDDocument document;
    private final Map<Typeface, Embedded> embedded = new EnumMap<>(Typeface.class);

    Typesetter(PDDocument document) {
        this.document = document;
    }

    PDFont font(Style style) throws IOException {
        return embed(style.typeface).font();
    }

    float width(String text, Style style) throws IOException {
        return font(style).getStringWidth(printable(text, style)) * style.size / UNITS_PER_EM;
    }

    /** Breaks at line ends and spaces, and inside a word only when the word alone is too wide. */
    List<String> wrap(String text, Style style, float room) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String given : text.split("\\R", -1)) {
            String line = printable(given, style);
            int start = 0;
            float used = 0;
            for (int at = 0; at < line.length(); at++) {
                used += width(line.substring(at, at + 1), style);
                if (used > room && at > start) {
                    int space = line.substring(start, at + 1).lastIndexOf(' ');
                    int end = space > 0 ? start + space : at;
                    lines.add(line.substring(start, end));
                    start = space > 0 ? end + 1 : end;
                    at = start - 1;
                    used = 0;
                }
            }
            lines.add(line.substring(start));
        }
        return lines;
    }

    String printable(String text, Style style) throws IOException {
        CmapLookup glyphs = embed(style.typeface).glyphs();
        StringBuilder printable = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(point -> {
            boolean drawn = Character.isBmpCodePoint(point)
                    && !Character.isISOControl(point)
                    && Character.getType(point) != Character.FORMAT
                    && glyphs.getGlyphId(point) != 0;
            printable.append(Character.isWhitespace(point) ? ' ' : drawn ? (char) point : '?');
        });
        return printable.toString();
    }

    private Embedded embed(Typeface typeface) throws IOException {
        Embedded known = embedded.get(typeface);
        if (known == null) {
            try (InputStream in = typeface.open()) {
                TrueTypeFont file = new TTFParser().parse(new RandomAccessReadBuffer(in));
                // Ligatures would merge characters that a reader has to copy or search for one by one.
                file.setEnableGsub(false);
                known = new Embedded(PDType0Font.load(document, file, true), file.getUnicodeCmapLookup());
            }
            embedded.put(typeface, known);
        }
        return known;
    }
}
