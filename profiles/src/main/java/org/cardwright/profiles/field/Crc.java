package org.cardwright.profiles.field;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cardwright.profiles.yaml.YamlNode;

/**
 * A cyclic redundancy check, by the parameters of the CRC RevEng catalogue.
 *
 * @param reflect each byte enters low bit first, and the result is mirrored
 */
record Crc(int bits, long polynomial, long initial, boolean reflect, long xorOut) {
    static final Crc MIFARE_MAD = new Crc(8, 0x1D, 0xC7, false, 0);

    static final SortedMap<String, Crc> NAMED = Collections.unmodifiableSortedMap(new TreeMap<>(Map.ofEntries(
            Map.entry("crc-8/smbus", new Crc(8, 0x07, 0, false, 0)),
            Map.entry("crc-8/maxim-dow", new Crc(8, 0x31, 0, true, 0)),
            Map.entry("crc-8/mifare-mad", MIFARE_MAD),
            Map.entry("crc-16/arc", new Crc(16, 0x8005, 0, true, 0)),
            Map.entry("crc-16/modbus", new Crc(16, 0x8005, 0xFFFF, true, 0)),
            Map.entry("crc-16/xmodem", new Crc(16, 0x1021, 0, false, 0)),
            Map.entry("crc-16/kermit", new Crc(16, 0x1021, 0, true, 0)),
            Map.entry("crc-16/ibm-3740", new Crc(16, 0x1021, 0xFFFF, false, 0)),
            Map.entry("crc-16/ibm-sdlc", new Crc(16, 0x1021, 0xFFFF, true, 0xFFFF)),
            Map.entry("crc-16/iso-iec-14443-3-a", new Crc(16, 0x1021, 0xC6C6, true, 0)),
            Map.entry("crc-32/iso-hdlc", new Crc(32, 0x04C11DB7, 0xFFFFFFFFL, true, 0xFFFFFFFFL)),
            Map.entry("crc-32/jamcrc", new Crc(32, 0x04C11DB7, 0xFFFFFFFFL, true, 0)))));

    /** A name from {@link #NAMED}, or the parameters themselves. */
    static Crc read(YamlNode algorithm) {
        if (!algorithm.isMapping()) {
            return NAMED.getOrDefault(algorithm.required().oneOf(NAMED.keySet()), MIFARE_MAD);
        }
        int bits = algorithm.get("bits").integer(1, Integer.SIZE);
        long most = (1L << bits) - 1;
        return new Crc(
                bits,
                algorithm.get("polynomial").number(1, most),
                algorithm.get("initial").number(0, most),
                algorithm.get("reflect").flag(false),
                algorithm.get("xor-out").optional(node -> node.number(0, most)).orElse(0L));
    }

    /** Over bits written as {@code 0} and {@code 1}. A reflected CRC needs whole bytes of them. */
    long of(String message) {
        long register = initial;
        for (int i = 0; i < message.length(); i++) {
            int bit = message.charAt(reflect ? i ^ (Byte.SIZE - 1) : i) - '0';
            boolean carry = (register >> (bits - 1) & 1) != bit;
            register = (register << 1 ^ (carry ? polynomial : 0)) & ((1L << bits) - 1);
        }
        return (reflect ? Long.reverse(register) >>> (Long.SIZE - bits) : register) ^ xorOut;
    }
}
