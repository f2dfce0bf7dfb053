package org.cardwright.ceremony.components;

import java.util.HexFormat;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;

/** Secrets as people type them: in either case, with spaces, dashes and colons wherever they like. No String is made of one. */
public final class Typing {
    private static final Texts TEXTS = Texts.of(Typing.class);
    private static final int GROUP = 4;
    private static final int HEX = 16;
    private static final char LAST_ASCII = '~';

    private Typing() {}

    /** How many characters count. */
    public static int count(char[] typed) {
        int count = 0;
        for (char character : typed) {
            count += separates(character) ? 0 : 1;
        }
        return count;
    }

    /** The characters that count, as upper-case ASCII; any other becomes a question mark. */
    public static Secret clean(char[] typed) {
        byte[] clean = new byte[count(typed)];
        int at = 0;
        for (char character : typed) {
            if (!separates(character)) {
                clean[at++] = (byte) (character > LAST_ASCII ? '?' : Character.toUpperCase(character));
            }
        }
        return Secret.owning(clean);
    }

    public static Secret hex(char[] typed) {
        try (Secret clean = clean(typed)) {
            byte[] digits = clean.expose();
            for (int i = 0; i < digits.length; i++) {
                if (!HexFormat.isHexDigit(digits[i])) {
                    throw TEXTS.badInput("hex.character", i / GROUP + 1);
                }
            }
            if (digits.length % 2 != 0) {
                throw TEXTS.badInput("hex.odd", digits.length);
            }
            byte[] bytes = new byte[digits.length / 2];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte)
                        (HexFormat.fromHexDigit(digits[2 * i]) * HEX + HexFormat.fromHexDigit(digits[2 * i + 1]));
            }
            return Secret.owning(bytes);
        }
    }

    /** The caller wipes the result. */
    public static char[] toHex(Secret secret) {
        HexFormat format = HexFormat.of().withUpperCase();
        char[] digits = new char[2 * secret.length()];
        for (int i = 0; i < secret.length(); i++) {
            digits[2 * i] = format.toHighHexDigit(secret.expose()[i]);
            digits[2 * i + 1] = format.toLowHexDigit(secret.expose()[i]);
        }
        return digits;
    }

    private static boolean separates(char character) {
        return character == ':'
                || Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || Character.getType(character) == Character.DASH_PUNCTUATION;
    }
}
