package org.cardwright.profiles.field;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;

/**
 * An NDEF message as a tag stores it. As a value, it is one URI.
 *
 * @param tlv in a TLV, as on a memory card; otherwise after two bytes of length, as in the file of a Type 4 tag
 */
record NdefCodec(int length, boolean tlv) implements Codec {
    private static final byte MESSAGE_TAG = 0x03;
    private static final byte TERMINATOR = (byte) 0xFE;
    private static final int LONG_LENGTH = 0xFF;

    @Override
    public byte[] encode(String uri) {
        return encode(List.of(NdefRecord.uri(uri)));
    }

    byte[] encode(List<NdefRecord> records) {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int i = 0; i < records.size(); i++) {
            message.writeBytes(records.get(i).encode(i == 0, i == records.size() - 1));
        }
        byte[] whole = Bytes.concat(header(message.size()), message.toByteArray());
        if (whole.length > length) {
            throw Texts.of(NdefCodec.class).badInput("ndef.tooLong", whole.length, length);
        }
        byte[] bytes = Arrays.copyOf(whole, length);
        if (tlv && whole.length < length) {
            bytes[whole.length] = TERMINATOR;
        }
        return bytes;
    }

    @Override
    public String decode(byte[] bytes) {
        try {
            ByteBuffer stored = ByteBuffer.wrap(bytes);
            ByteBuffer message = ByteBuffer.wrap(NdefRecord.take(stored, messageLength(stored)));
            List<String> contents = new ArrayList<>();
            while (message.hasRemaining()) {
                contents.add(NdefRecord.read(message).content());
            }
            return String.join(" | ", contents);
        } catch (BufferUnderflowException cutShort) {
            return "";
        }
    }

    private byte[] header(int size) {
        byte high = (byte) (size >> Byte.SIZE);
        if (!tlv) {
            return new byte[] {high, (byte) size};
        }
        return size < LONG_LENGTH
                ? new byte[] {MESSAGE_TAG, (byte) size}
                : new byte[] {MESSAGE_TAG, (byte) LONG_LENGTH, high, (byte) size};
    }

    private int messageLength(ByteBuffer stored) {
        if (!tlv) {
            return stored.getChar();
        }
        int first = stored.get() == MESSAGE_TAG ? stored.get() & 0xFF : 0;
        return first == LONG_LENGTH ? stored.getChar() : first;
    }
}
