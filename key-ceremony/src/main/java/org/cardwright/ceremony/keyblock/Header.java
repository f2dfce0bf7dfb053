package org.cardwright.ceremony.keyblock;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.CheckValue;
import org.cardwright.hsm.ClearKey;

/**
 * The clear part of a key block.
 *
 * @param optionalBlocks their data by id, in order
 * @param length in characters, optional blocks included
 */
public record Header(
        char version,
        KeyPolicy policy,
        char algorithm,
        String keyVersion,
        Map<String, String> optionalBlocks,
        int length) {
    static final String LABEL = "LB";
    static final String CHECK_VALUE = "KC";
    static final int FIXED_LENGTH = 16;

    private static final Texts TEXTS = Texts.of(Header.class);
    private static final Pattern FIXED = Pattern.compile(
            "([A-Z])([0-9]{4})([0-9A-Z]{2})([0-9A-Z])([0-9A-Z])([0-9A-Za-z]{2})([A-Z])([0-9]{2})[0-9A-Z]{2}");
    private static final String PADDING = "PB";
    private static final int OPTIONAL_PREFIX = 4;
    private static final int MOST_LENGTH_DIGITS = 4;

    static Header parse(String block) {
        Header header = read(block);
        int stated = Integer.parseInt(block, 1, 5, 10);
        if (stated != block.length()) {
            throw TEXTS.badInput("block.length", stated, block.length());
        }
        return header;
    }

    /** Without comparing the block's length with the one that it states. */
    static Header read(String block) {
        Matcher fixed = FIXED.matcher(block);
        if (!fixed.lookingAt()) {
            throw TEXTS.badInput("block.noHeader");
        }
        char version = block.charAt(0);
        if (version != 'B' && version != 'D') {
            throw TEXTS.badInput("block.version", version);
        }

        Exportability exportability =
                Exportability.of(fixed.group(7).charAt(0)).orElseThrow(() -> TEXTS.badInput("block.noHeader"));
        Map<String, String> optional = new LinkedHashMap<>();
        int at = FIXED_LENGTH;
        for (int count = Integer.parseInt(fixed.group(8)); count > 0; count--) {
            at = readOptional(block, at, optional);
        }
        return new Header(
                version,
                new KeyPolicy(fixed.group(3), fixed.group(5).charAt(0), exportability),
                fixed.group(4).charAt(0),
                fixed.group(6),
                Collections.unmodifiableMap(optional),
                at);
    }

    /** The header of a new block, whose ciphertext and MAC will take {@code bodyLength} characters. */
    static String write(KeyId id, ClearKey key, KeyPolicy policy, ProtectionKey protection, int bodyLength) {
        List<String> optional = new ArrayList<>(List.of(optional(LABEL, id.toString())));
        if (key.algorithm().blockLength() > 0) {
            optional.add(optional(CHECK_VALUE, checkValueField(key.checkValue())));
        }
        int block = protection.algorithm().blockLength();
        int length = FIXED_LENGTH + String.join("", optional).length();
        if (length % block != 0) {
            optional.add(optional(PADDING, "0".repeat(Math.floorMod(-length - OPTIONAL_PREFIX, block))));
        }
        String blocks = String.join("", optional);
        return String.format(
                Locale.ROOT,
                "%c%04d%s%c%c%02d%c%02d00%s",
                protection.version(),
                FIXED_LENGTH + blocks.length() + bodyLength,
                policy.usage(),
                CarriedKeys.algorithmCode(key.algorithm()),
                policy.mode(),
                id.version() < 100 ? id.version() : 0,
                policy.exportability().code(),
                optional.size(),
                blocks);
    }

    static String checkValueField(CheckValue value) {
        return (value.method() == CheckValue.Method.LEGACY ? "00" : "01") + value.value();
    }

    /** The kinds of key that its algorithm's letter can stand for. */
    public List<KeyAlgorithm> possibleAlgorithms() {
        return Stream.of(KeyAlgorithm.values())
                .filter(kind -> CarriedKeys.algorithmCode(kind) == algorithm)
                .toList();
    }

    public Optional<String> label() {
        return Optional.ofNullable(optionalBlocks.get(LABEL));
    }

    /** A leading {@code c} in the version field marks one component of a key. */
    public boolean carriesComponent() {
        return keyVersion.charAt(0) == 'c';
    }

    int cipherBlock() {
        return (version == 'B' ? KeyAlgorithm.TDES2 : KeyAlgorithm.AES128).blockLength();
    }

    private static String optional(String id, String data) {
        return String.format(Locale.ROOT, "%s%02X%s", id, OPTIONAL_PREFIX + data.length(), data);
    }

    private static int readOptional(String block, int start, Map<String, String> into) {
        int data = start + OPTIONAL_PREFIX;
        int length = hexNumber(block, start + 2, 2);
        if (length == 0) {
            // The long form: the count of hex digits, then the length in that many.
            int digits = hexNumber(block, data, 2);
            length = hexNumber(block, data + 2, digits);
            data += 2 + digits;
        }
        int end = start + length;
        if (end < data
                || end > block.length()
                || into.put(block.substring(start, start + 2), block.substring(data, end)) != null) {
            throw TEXTS.badInput("block.optional");
        }
        return end;
    }

    private static int hexNumber(String block, int at, int digits) {
        if (digits < 1
                || digits > MOST_LENGTH_DIGITS
                || at + digits > block.length()
                || !block.substring(at, at + digits).chars().allMatch(HexFormat::isHexDigit)) {
            throw TEXTS.badInput("block.optional");
        }
        return HexFormat.fromHexDigits(block, at, at + digits);
    }
}
