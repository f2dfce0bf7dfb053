package org.cardwright.documents.pdf;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What is not running text: grouped characters, QR codes and lines to sign on. */
final class Figures {
    private static final int CHARACTERS_PER_LINE = 20;
    private static final float LINE_NUMBER_WIDTH = 24;
    private static final float QR_SIDE = 160;
    private static final float ROOM_TO_SIGN = 48;

    private Figures() {}

    static void groups(Pages pages, CharSequence characters, int groupSize) throws IOException {
        int perLine = Math.max(1, CHARACTERS_PER_LINE / groupSize) * groupSize;
        pages.down(Pages.GAP / 2);
        for (int start = 0; start < characters.length(); start += perLine) {
            StringBuilder line = new StringBuilder();
            for (int at = start; at < Math.min(start + perLine, characters.length()); at++) {
                line.append(at > start && at % groupSize == 0 ? "  " : "").append(characters.charAt(at));
            }
            pages.need(Style.GROUPS.leading());
            pages.text(LINE_NUMBER_WIDTH, line.toString(), Style.GROUPS);
            float toBaseline = Style.GROUPS.size - Style.NOTE.size;
            pages.down(toBaseline);
            pages.text(0, Integer.toString(start / perLine + 1), Style.NOTE);
            pages.down(Style.GROUPS.leading() - toBaseline + Pages.GAP / 2);
        }
        pages.down(Pages.GAP);
    }

    static void qr(Pages pages, CharSequence content) throws IOException {
        BitMatrix modules = encode(content.toString());
        float side = QR_SIDE / modules.getWidth();
        pages.need(QR_SIDE);
        for (int row = 0; row < modules.getHeight(); row++) {
            for (int column = 0; column < modules.getWidth(); column++) {
                if (modules.get(column, row)) {
                    // The slight overlap keeps a renderer from drawing hairlines between modules.
                    pages.box(column * side, row * side, side + 0.1f, side + 0.1f, 0);
                }
            }
        }
        pages.down(QR_SIDE + Pages.GAP);
    }

    static void signatures(Pages pages, List<String> captions) throws IOException {
        float width = (Pages.WIDTH - 4 * Pages.GAP) / 2;
        for (int first = 0; first < captions.size(); first += 2) {
            pages.need(ROOM_TO_SIGN + 3 * Style.NOTE.leading());
            pages.down(ROOM_TO_SIGN);
            float tallest = 0;
            for (int place = first; place < Math.min(first + 2, captions.size()); place++) {
                float x = place == first ? 0 : Pages.WIDTH - width;
                pages.box(x, -3, width, 0.6f, 0);
                List<String> lines = pages.type.wrap(captions.get(place), Style.NOTE, width);
                for (String line : lines) {
                    pages.text(x, line, Style.NOTE);
                    pages.down(Style.NOTE.leading());
                }
                float height = lines.size() * Style.NOTE.leading();
                pages.down(-height);
                tallest = Math.max(tallest, height);
            }
            pages.down(tallest + Pages.GAP);
        }
    }

    private static BitMatrix encode(String content) {
        Map<EncodeHintType, Object> hints = new EnumMap<>(EncodeHintType.class);
        hints.put(EncodeHintType.ERROR_CORRECTION, ErrorCorrectionLevel.Q);
        if (content.chars().anyMatch(character -> character > '~')) {
            hints.put(EncodeHintType.CHARACTER_SET, "UTF-8");
        }
        try {
            return new QRCodeWriter().encode(content, BarcodeFormat.QR_CODE, 0, 0, hints);
        } catch (WriterException e) {
            throw new IllegalArgumentException("Too long for a QR code: " + content.length() + " characters", e);
        }
    }
}
