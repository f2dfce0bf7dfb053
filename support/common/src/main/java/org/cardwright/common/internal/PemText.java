package org.cardwright.common.internal;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The textual encoding of RFC 7468. Not for private keys: a string cannot be wiped. */
public enum PemText {
    PUBLIC_KEY("PUBLIC KEY", ""),
    /** Older tools put a word before the label. */
    CERTIFICATE("CERTIFICATE", "(?:X\\.?509 |TRUSTED )?");

    private static final int LINE_LENGTH = 64;

    private final String label;
    private final Pattern block;

    PemText(String label, String prefixes) {
        this.label = label;
        this.block = Pattern.compile("-----BEGIN " + prefixes + label + "-----([^-]*)(-----END)?");
    }

    public String write(byte[] der) {
        String lines = Base64.getMimeEncoder(LINE_LENGTH, new byte[] {'\n'}).encodeToString(der);
        return "-----BEGIN " + label + "-----\n" + lines + "\n-----END " + label + "-----\n";
    }

    /**
     * The content of each block with this label, in order. Other blocks and the text between them are ignored.
     *
     * @throws IllegalArgumentException if such a block is cut off or is not Base64
     */
    public List<byte[]> read(String text) {
        List<byte[]> contents = new ArrayList<>();
        for (Matcher found = block.matcher(text); found.find(); ) {
            if (found.group(2) == null) {
                throw new IllegalArgumentException("A PEM block has no end");
            }
            contents.add(Base64.getDecoder().decode(found.group(1).replaceAll("\\s", "")));
        }
        return contents;
    }
}
