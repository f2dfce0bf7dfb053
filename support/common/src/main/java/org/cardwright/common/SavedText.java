package org.cardwright.common;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A small text file as editors and shells save it. Windows PowerShell's {@code >} writes UTF-16, for one. */
public final class SavedText {
    /** What stands for bytes that are no text in the file's encoding. */
    public static final char UNDECODABLE = '\uFFFD';

    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private SavedText() {}

    /** UTF-16 after that byte-order mark, and otherwise UTF-8. The mark is left out. */
    public static String decode(byte[] content) {
        String start = Bytes.hex(Arrays.copyOf(content, 2));
        boolean utf16 = start.equals("FFFE") || start.equals("FEFF");
        String text = new String(content, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    }
}
