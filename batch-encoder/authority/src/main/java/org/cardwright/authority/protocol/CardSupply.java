package org.cardwright.authority.protocol;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardwright.authority.wire.Enciphered;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;

/** What an authority sends for one card: its keys by slot, and data for the profile's columns. Closing wipes the keys. */
public record CardSupply(Serial serial, Map<String, Secret> keys, Map<String, String> columns)
        implements AutoCloseable {
    /** The most that one card's column names and values may take in UTF-8, so that a block fits a message. */
    public static final int MAX_COLUMN_BYTES = 2048;

    private static final Texts TEXTS = Texts.of(CardSupply.class);

    /** Binary, because JSON would leave each key in strings that cannot be wiped. */
    public static Enciphered encipher(List<CardSupply> cards, String purpose, MessagingKey key) {
        int length = cards.stream().mapToInt(CardSupply::length).sum();
        try (Secret clear = Secret.owning(new byte[length])) {
            ByteBuffer out = ByteBuffer.wrap(clear.expose());
            for (CardSupply card : cards) {
                out.putLong(card.serial.bits()).putShort((short) card.keys.size());
                card.keys.forEach((slot, value) -> put(put(out, utf8(slot)), value.expose()));
                out.putShort((short) card.columns.size());
                card.columns.forEach((name, value) -> put(put(out, utf8(name)), utf8(value)));
            }
            return Enciphered.of(clear.expose(), purpose, key);
        }
    }

    /** The caller closes each card. */
    public static List<CardSupply> decipher(Enciphered content, String purpose, MessagingKey key) {
        List<CardSupply> cards = new ArrayList<>();
        try (Secret clear = content.open(purpose, key)) {
            ByteBuffer in = ByteBuffer.wrap(clear.expose());
            while (in.hasRemaining()) {
                CardSupply card = new CardSupply(new Serial(in.getLong()), new HashMap<>(), new HashMap<>());
                cards.add(card);
                for (int left = in.getShort(); left > 0; left--) {
                    card.keys.put(text(in), Secret.owning(take(in)));
                }
                for (int left = in.getShort(); left > 0; left--) {
                    card.columns.put(text(in), text(in));
                }
            }
            return cards;
        } catch (BufferUnderflowException e) {
            cards.forEach(CardSupply::close);
            throw TEXTS.checkFailed("block.malformed").because(e);
        }
    }

    /** The bytes that the columns take in a block. */
    public int columnLength() {
        return columns.entrySet().stream()
                .mapToInt(column -> 2 * Short.BYTES + utf8(column.getKey()).length + utf8(column.getValue()).length)
                .sum();
    }

    private int length() {
        int ofKeys = keys.entrySet().stream()
                .mapToInt(key -> 2 * Short.BYTES
                        + utf8(key.getKey()).length
                        + key.getValue().length())
                .sum();
        return Long.BYTES + 2 * Short.BYTES + ofKeys + columnLength();
    }

    private static ByteBuffer put(ByteBuffer out, byte[] bytes) {
        return out.putShort((short) bytes.length).put(bytes);
    }

    private static byte[] take(ByteBuffer in) {
        byte[] bytes = new byte[Short.toUnsignedInt(in.getShort())];
        in.get(bytes);
        return bytes;
    }

    private static String text(ByteBuffer in) {
        return new String(take(in), StandardCharsets.UTF_8);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        keys.values().forEach(Secret::close);
    }

    @Override
    public String toString() {
        return "CardSupply[" + serial + "]";
    }
}
