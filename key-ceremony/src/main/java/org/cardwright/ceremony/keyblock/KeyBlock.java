package org.cardwright.ceremony.keyblock;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Refusal;
import org.cardwright.common.SavedText;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.cipher.Cmac;

/** A well-formed key block. Nothing in its header is to be trusted until {@link #open} has succeeded. */
public final class KeyBlock {
    /** The header's length field has four digits. */
    private static final int LONGEST = 9999;

    private static final Texts TEXTS = Texts.of(KeyBlock.class);
    private static final Pattern PRINTABLE = Pattern.compile("[ -~]*");
    private static final Pattern HEX = Pattern.compile("[0-9A-F]*");
    private static final int MOST_IN_A_FILE = 100;
    private static final int SHORTEST_CHECK_VALUE_FIELD = 6;

    private final String text;
    private final Header header;

    private KeyBlock(String text, Header header) {
        this.text = text;
        this.header = header;
    }

    public static KeyBlock parse(String typed) {
        BlockText.requireNotAnotherFormat(typed);
        String text = BlockText.withoutPrefix(typed.strip());
        if (text.length() > 2 * LONGEST || !PRINTABLE.matcher(text).matches()) {
            throw TEXTS.badInput("block.noHeader");
        }
        try {
            return parsePlain(text);
        } catch (Refusal fault) {
            if (!text.contains(" ")) {
                throw fault;
            }
            return parsePlain(text.replace(" ", ""));
        }
    }

    private static KeyBlock parsePlain(String sent) {
        String text = BlockText.withPlainBody(sent, Header.read(sent).length());
        Header header = Header.parse(text);
        int blockCharacters = 2 * header.cipherBlock();
        String body = text.substring(header.length());
        if (header.length() % header.cipherBlock() != 0
                || body.length() % blockCharacters != 0
                || body.length() < 2 * blockCharacters
                || !HEX.matcher(body).matches()) {
            throw TEXTS.badInput("block.body");
        }
        return new KeyBlock(text, header);
    }

    /** A text file with a block on each line. */
    public static List<KeyBlock> readAll(Path file) {
        int most = MOST_IN_A_FILE * LONGEST;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(most + 1);
            BlockText.requireNotAnotherFormat(SavedText.decode(content));
            List<String> lines = SavedText.decode(content)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            if (content.length > most || lines.isEmpty() || lines.size() > MOST_IN_A_FILE) {
                throw TEXTS.badInput("block.file", file, MOST_IN_A_FILE);
            }
            List<KeyBlock> blocks = new ArrayList<>();
            for (String line : lines) {
                try {
                    blocks.add(parse(line));
                } catch (Refusal fault) {
                    throw TEXTS.badInput("block.onLine", blocks.size() + 1, fault.message());
                }
            }
            return blocks;
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    /** The block names the key in an LB field and, for AES and TDES, gives its check value in a KC field. */
    public static KeyBlock seal(KeyId id, ClearKey key, KeyPolicy policy, ProtectionKey protection) {
        protection.requireStrongEnoughFor(key.algorithm());
        int block = protection.algorithm().blockLength();
        try (Secret carried = CarriedKeys.encode(key)) {
            int masked = Short.BYTES + Math.max(carried.length(), CarriedKeys.maskedLength(key.algorithm()));
            int payload = masked + Math.floorMod(-masked, block);
            try (Secret padding = Secret.random(payload - Short.BYTES - carried.length())) {
                return seal(
                        Header.write(id, key, policy, protection, 2 * (payload + block)), carried, padding, protection);
            }
        }
    }

    static KeyBlock seal(String header, Secret carried, Secret padding, ProtectionKey protection) {
        byte[] bits = ByteBuffer.allocate(Short.BYTES)
                .putShort((short) (carried.length() * Byte.SIZE))
                .array();
        try (Secret payload = Secret.owning(Bytes.concat(bits, carried.expose(), padding.expose()));
                ClearKey encipherment = protection.enciphermentKey()) {
            byte[] mac = mac(header, payload, protection);
            return parse(header + Bytes.hex(encipherment.cipher().cbc(mac, payload.expose())) + Bytes.hex(mac));
        }
    }

    public Header header() {
        return header;
    }

    public String text() {
        return text;
    }

    /** The caller wipes the key. */
    public ClearKey open(ProtectionKey protection) {
        try (Secret carried = openPayload(protection)) {
            ClearKey key = CarriedKeys.decode(header.algorithm(), carried);
            if (contradictsCheckValue(key)) {
                key.close();
                throw TEXTS.checkFailed("block.checkValue");
            }
            return key;
        }
    }

    Secret openPayload(ProtectionKey protection) {
        if (protection.version() != header.version()) {
            throw TEXTS.badInput(
                    "block.otherCipher",
                    header.version(),
                    protection.algorithm().id());
        }
        int macAt = text.length() - 2 * header.cipherBlock();
        byte[] mac = HexFormat.of().parseHex(text, macAt, text.length());
        try (ClearKey encipherment = protection.enciphermentKey();
                Secret payload = Secret.owning(encipherment
                        .cipher()
                        .decipherCbc(mac, HexFormat.of().parseHex(text, header.length(), macAt)))) {
            if (!MessageDigest.isEqual(mac, mac(text.substring(0, header.length()), payload, protection))) {
                throw TEXTS.checkFailed("block.mac");
            }
            int bits = Short.toUnsignedInt(ByteBuffer.wrap(payload.expose()).getShort());
            int end = Short.BYTES + bits / Byte.SIZE;
            if (bits % Byte.SIZE != 0 || end > payload.length()) {
                throw TEXTS.badInput("block.body");
            }
            return Secret.owning(Arrays.copyOfRange(payload.expose(), Short.BYTES, end));
        }
    }

    private boolean contradictsCheckValue(ClearKey key) {
        String stated = header.optionalBlocks().get(Header.CHECK_VALUE);
        return stated != null
                && key.algorithm().blockLength() > 0
                && (stated.length() < SHORTEST_CHECK_VALUE_FIELD
                        || key.checkValues().stream()
                                .map(Header::checkValueField)
                                .noneMatch(field -> field.startsWith(stated) || stated.startsWith(field)));
    }

    private static byte[] mac(String header, Secret payload, ProtectionKey protection) {
        try (ClearKey authentication = protection.authenticationKey();
                Cmac cmac = new Cmac(authentication.cipher());
                Secret input =
                        Secret.owning(Bytes.concat(header.getBytes(StandardCharsets.US_ASCII), payload.expose()))) {
            return cmac.mac(input.expose());
        }
    }
}
