package org.cardwright.profiles.field;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.cardwright.common.Bytes;

/** One record of an NDEF message: a URI or a text, which are two of the NFC Forum's well-known types. */
record NdefRecord(byte type, Bytes payload) {
    private static final byte URI = 'U';
    private static final byte TEXT = 'T';
    private static final int FIRST = 0x80;
    private static final int LAST = 0x40;
    private static final int SHORT = 0x10;
    private static final int HAS_ID = 0x08;
    private static final int TYPE_NAME_FORMAT = 0x07;
    private static final int WELL_KNOWN = 0x01;
    private static final int UTF_16 = 0x80;
    private static final int LANGUAGE_LENGTH = 0x3F;

    /** By the code that stands for each. The standard has more; a URI is valid without its code. */
    private static final List<String> PREFIXES =
            List.of("", "http://www.", "https://www.", "http://", "https://", "tel:", "mailto:");

    static NdefRecord uri(String uri) {
        String prefix =
                PREFIXES.stream().skip(1).filter(uri::startsWith).findFirst().orElse("");
        return of(URI, PREFIXES.indexOf(prefix), uri.substring(prefix.length()));
    }

    static NdefRecord text(String language, String text) {
        return of(TEXT, language.length(), language + text);
    }

    /** Takes the next record from the buffer, or throws {@link java.nio.BufferUnderflowException}. */
    static NdefRecord read(ByteBuffer message) {
        int header = message.get();
        int typeLength = message.get() & 0xFF;
        int length = (header & SHORT) != 0 ? message.get() & 0xFF : message.getInt();
        int idLength = (header & HAS_ID) != 0 ? message.get() & 0xFF : 0;
        byte[] type = take(message, typeLength);
        take(message, idLength);
        boolean known = (header & TYPE_NAME_FORMAT) == WELL_KNOWN && typeLength == 1;
        return new NdefRecord(known ? type[0] : 0, Bytes.of(take(message, length)));
    }

    byte[] encode(boolean first, boolean last) {
        boolean isShort = payload.length() <= 0xFF;
        ByteBuffer record = ByteBuffer.allocate((isShort ? 4 : 7) + payload.length())
                .put((byte) ((first ? FIRST : 0) | (last ? LAST : 0) | (isShort ? SHORT : 0) | WELL_KNOWN))
                .put((byte) 1);
        return (isShort ? record.put((byte) payload.length()) : record.putInt(payload.length()))
                .put(type)
                .put(payload.toArray())
                .array();
    }

    /** The URI or the text; the payload as hex for any other record. */
    String content() {
        byte[] bytes = payload.toArray();
        int status = bytes.length == 0 ? -1 : bytes[0] & 0xFF;
        if (type == URI && status >= 0 && status < PREFIXES.size()) {
            return PREFIXES.get(status) + textFrom(bytes, 1);
        }
        boolean readable = type == TEXT && (status & UTF_16) == 0 && (status & LANGUAGE_LENGTH) < bytes.length;
        return readable ? textFrom(bytes, 1 + (status & LANGUAGE_LENGTH)) : payload.toString();
    }

    static byte[] take(ByteBuffer buffer, int length) {
        // A length from a card may be anything, so one byte too many is asked for at most.
        byte[] bytes = new byte[(int) Math.min(Integer.toUnsignedLong(length), buffer.remaining() + 1L)];
        buffer.get(bytes);
        return bytes;
    }

    private static NdefRecord of(byte type, int status, String text) {
        return new NdefRecord(
                type, Bytes.of(Bytes.concat(new byte[] {(byte) status}, text.getBytes(StandardCharsets.UTF_8))));
    }

    private static String textFrom(byte[] bytes, int start) {
        return new TextCodec(bytes.length, false, (byte) 0).decode(Arrays.copyOfRange(bytes, start, bytes.length));
    }
}
