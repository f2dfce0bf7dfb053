package org.cardwright.profiles.value;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** One line of text, composed (NFC) so that an accented letter takes the fewest bytes. */
record TextType(int maxBytes) implements ValueType {
    private static final Texts TEXTS = Texts.of(TextType.class);
    private static final char UNDECODABLE = '\uFFFD';

    @Override
    public String normalize(String typed) {
        String text = Normalizer.normalize(typed.strip(), Normalizer.Form.NFC);
        if (text.chars().anyMatch(c -> Character.isISOControl(c) || c == UNDECODABLE)) {
            throw TEXTS.badInput("text.control");
        }
        int length = text.getBytes(StandardCharsets.UTF_8).length;
        if (length > maxBytes) {
            throw TEXTS.badInput("text.tooLong", length, maxBytes);
        }
        return text;
    }

    @Override
    public Message expectation() {
        return TEXTS.get("text", maxBytes);
    }
}
