package org.cardwright.profiles.field;

import java.nio.charset.StandardCharsets;
import java.text.BreakIterator;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import org.cardwright.common.Texts;

/** UTF-8 text, filled up on one side. Text that is too long is refused, never cut unseen. */
record TextCodec(int length, boolean padLeft, byte fill) implements Codec {
    @Override
    public byte[] encode(String value) {
        byte[] text = value.getBytes(StandardCharsets.UTF_8);
        if (text.length > length) {
            throw Texts.of(TextCodec.class).badInput("text.tooLong", text.length, length);
        }
        byte[] bytes = blank(length);
        System.arraycopy(text, 0, bytes, padLeft ? length - text.length : 0, text.length);
        return bytes;
    }

    @Override
    public String decode(byte[] bytes) {
        int start = 0;
        int end = bytes.length;
        while (start < end && (bytes[start] == 0 || (padLeft && bytes[start] == fill))) {
            start++;
        }
        while (start < end && (bytes[end - 1] == 0 || (!padLeft && bytes[end - 1] == fill))) {
            end--;
        }
        // What a card holds is shown on terminals, so it may not carry control characters there.
        return new String(bytes, start, end - start, StandardCharsets.UTF_8).replaceAll("\\p{Cc}", "\uFFFD");
    }

    @Override
    public byte[] blank(int size) {
        byte[] bytes = new byte[size];
        Arrays.fill(bytes, fill);
        return bytes;
    }

    /** The longest beginning that fits and ends between two characters, accents counting with their letter. */
    String cut(String value) {
        String text = Normalizer.normalize(value, Normalizer.Form.NFC);
        BreakIterator characters = BreakIterator.getCharacterInstance(Locale.ROOT);
        characters.setText(text);
        int end = 0;
        for (int next = characters.next(); next != BreakIterator.DONE; next = characters.next()) {
            if (text.substring(0, next).getBytes(StandardCharsets.UTF_8).length > length) {
                break;
            }
            end = next;
        }
        return text.substring(0, end).stripTrailing();
    }
}
