package org.cardwright.simulator.desfire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The least of a reader, on the JDK's ciphers. After a legacy authentication plain commands need no cryptography. */
final class Host {
    static final HexFormat HEX = HexFormat.of().withUpperCase();
    static final String UID = "04A1B2C3D4E5F6";
    static final String ZERO_KEY = "00".repeat(16);

    final DesfireCard card;
    private byte[] sessionKey;

    Host(DesfireCard card) {
        this.card = card;
    }

    Host(DesfireModel model) {
        this(model.blank("desfire-ev1", HEX.parseHex(UID)));
    }

    String apdu(String hex) {
        return HEX.formatHex(card.transmit(HEX.parseHex(hex.replace(" ", ""))));
    }

    /** Sends a native frame, and returns the answer's data followed by its one status byte. */
    String send(String frame) {
        String hex = frame.replace(" ", "");
        String data = hex.substring(2);
        String body = data.isEmpty() ? "" : "%02X".formatted(data.length() / 2) + data;
        String answer = apdu("90" + hex.substring(0, 2) + "0000" + body + "00");
        assertThat(answer).matches(".*91..");
        return answer.substring(0, answer.length() - 4) + answer.substring(answer.length() - 2);
    }

    Host ok(String... frames) {
        for (String frame : frames) {
            assertThat(send(frame)).as(frame).endsWith("00");
        }
        return this;
    }

    Host authenticate(int keyNumber) throws Exception {
        return authenticateLegacy(keyNumber, ZERO_KEY, "0102030405060708");
    }

    Host authenticateLegacy(int keyNumber, String singleDesKey, String rndA) throws Exception {
        byte[] key = HEX.parseHex(singleDesKey);
        String rndB = HEX.formatHex(des(key, HEX.parseHex(send("0A%02X".formatted(keyNumber)), 0, 16)));
        sessionKey = HEX.parseHex(rndA.substring(0, 8) + rndB.substring(0, 8));
        return ok("AF" + sendMode(key, rndA + rotated(rndB)));
    }

    Host authenticateAes(int keyNumber, String rndA) throws Exception {
        SecretKeySpec key = new SecretKeySpec(new byte[16], "AES");
        byte[] challenge = HEX.parseHex(send("AA%02X".formatted(keyNumber)), 0, 32);
        Cipher cipher = Cipher.getInstance("AES/CBC/NoPadding");
        cipher.init(Cipher.DECRYPT_MODE, key, new IvParameterSpec(new byte[16]));
        String rndB = HEX.formatHex(cipher.doFinal(challenge));
        cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(challenge));
        return ok("AF" + HEX.formatHex(cipher.doFinal(HEX.parseHex(rndA + rotated(rndB)))));
    }

    /** Data with its CRC16, enciphered under the legacy session key. */
    String enciphered(String data) throws Exception {
        return encipheredAsIs(data + crc(data));
    }

    String encipheredAsIs(String clear) throws Exception {
        return sendMode(sessionKey, clear + "0".repeat(Math.floorMod(-clear.length(), 16)));
    }

    static String crc(String data) {
        return HEX.formatHex(Wire.crc16(HEX.parseHex(data)));
    }

    private static String sendMode(byte[] key, String clear) throws Exception {
        StringBuilder out = new StringBuilder();
        long previous = 0;
        for (int at = 0; at < clear.length(); at += 16) {
            long block = HexFormat.fromHexDigitsToLong(clear, at, at + 16) ^ previous;
            previous = ByteBuffer.wrap(des(key, HEX.parseHex(HEX.toHexDigits(block))))
                    .getLong();
            out.append(HEX.toHexDigits(previous));
        }
        return out.toString();
    }

    private static byte[] des(byte[] key, byte[] block) throws Exception {
        Cipher cipher = Cipher.getInstance("DES/ECB/NoPadding");
        cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, 0, 8, "DES"));
        return cipher.doFinal(block);
    }

    private static String rotated(String hex) {
        return hex.substring(2) + hex.substring(0, 2);
    }
}
