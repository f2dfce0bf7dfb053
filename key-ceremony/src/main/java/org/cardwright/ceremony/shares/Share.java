package org.cardwright.ceremony.shares;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.OptionalInt;
import org.cardwright.ceremony.components.Typing;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;

/** One codex32 string with a good checksum. It prints as its set and index; closing wipes it. */
public final class Share implements AutoCloseable {
    /** How many characters a sheet shows together. */
    private static final int GROUP = 4;

    static final int SET_AT = 1;
    static final int SET_LENGTH = 4;
    static final int INDEX_AT = SET_AT + SET_LENGTH;
    static final int PAYLOAD_AT = INDEX_AT + 1;
    static final char SECRET_INDEX = 'S';

    private static final Texts TEXTS = Texts.of(Share.class);
    private static final String PREFIX = "MS1";
    private static final int SHORTEST = 48;
    private static final int LONGEST = 96;
    private static final int CHECK_VALUE_LENGTH = 5;

    /** The value of each character after the prefix. */
    private final Secret values;

    Share(byte[] values) {
        this.values = Secret.owning(values);
    }

    /** The characters that a share of a secret of this many bytes takes. */
    public static int lengthFor(int secretLength) {
        return PREFIX.length() + PAYLOAD_AT + (secretLength * Byte.SIZE + Gf32.BITS - 1) / Gf32.BITS + Checksum.LENGTH;
    }

    /** Takes spaces, dashes and either case. A refusal says where the slip is, never what was typed. */
    public static Share parse(char[] typed) {
        try (Secret text = Typing.clean(typed)) {
            byte[] characters = text.expose();
            if (characters.length < SHORTEST || characters.length > LONGEST) {
                throw TEXTS.badInput("share.length", characters.length, SHORTEST, LONGEST);
            }
            if (!Arrays.equals(
                    characters, 0, PREFIX.length(), PREFIX.getBytes(StandardCharsets.US_ASCII), 0, PREFIX.length())) {
                throw TEXTS.badInput("share.prefix");
            }
            try (Share share = new Share(new byte[characters.length - PREFIX.length()])) {
                byte[] values = share.values();
                for (int i = 0; i < values.length; i++) {
                    values[i] = (byte) Gf32.valueOf((char) characters[PREFIX.length() + i]);
                    if (values[i] < 0) {
                        throw TEXTS.badInput("share.character", groupOf(i));
                    }
                }
                share.requireValid();
                return new Share(values.clone());
            }
        }
    }

    /** How many shares give the secret; zero for a secret that was never shared. */
    public int threshold() {
        return character(0) - '0';
    }

    public String set() {
        StringBuilder set = new StringBuilder();
        for (int i = SET_AT; i < INDEX_AT; i++) {
            set.append(character(i));
        }
        return set.toString();
    }

    public char index() {
        return character(INDEX_AT);
    }

    /** In upper case. The caller wipes it. */
    public char[] characters() {
        char[] text = Arrays.copyOf(PREFIX.toCharArray(), PREFIX.length() + values.length());
        for (int i = 0; i < values.length(); i++) {
            text[PREFIX.length() + i] = character(i);
        }
        return text;
    }

    /** The first 5 bytes of the SHA-256 of the upper-case string, by which one share can be checked alone. */
    public Bytes checkValue() {
        MessageDigest sha = Bytes.sha256();
        sha.update(PREFIX.getBytes(StandardCharsets.US_ASCII));
        for (int i = 0; i < values.length(); i++) {
            sha.update((byte) character(i));
        }
        return Bytes.of(Arrays.copyOf(sha.digest(), CHECK_VALUE_LENGTH));
    }

    byte[] values() {
        return values.expose();
    }

    int payloadBits() {
        return (values.length() - PAYLOAD_AT - Checksum.LENGTH) * Gf32.BITS;
    }

    private void requireValid() {
        if (!Checksum.holds(values())) {
            OptionalInt slip = Checksum.loneSlip(values());
            throw slip.isPresent()
                    ? TEXTS.checkFailed("share.slip", groupOf(slip.getAsInt()))
                    : TEXTS.checkFailed("share.checksum");
        }
        boolean shared = threshold() >= Sharing.SMALLEST_THRESHOLD && threshold() <= Sharing.LARGEST_THRESHOLD;
        boolean unshared = threshold() == 0 && index() == SECRET_INDEX;
        if (!(shared || unshared) || payloadBits() % Byte.SIZE >= Gf32.BITS) {
            throw TEXTS.badInput("share.malformed");
        }
    }

    private static int groupOf(int valueAt) {
        return (PREFIX.length() + valueAt) / GROUP + 1;
    }

    private char character(int at) {
        return Gf32.ALPHABET.charAt(values()[at]);
    }

    @Override
    public void close() {
        values.close();
    }

    @Override
    public String toString() {
        return "share " + index() + " of set " + set();
    }
}
