package org.cardwright.engine.qualify;

import java.util.Map;
import java.util.Optional;

/** The names of the commands that the reader itself answers: those of PC/SC part 3, and the ACR122U's own. */
final class ReaderCommands {
    private static final byte CLA_READER = (byte) 0xFF;
    private static final Map<Integer, String> BY_INSTRUCTION = Map.of(
            0xCA, "Get UID",
            0x82, "Load Key",
            0x86, "General Authenticate",
            0xB0, "Read Binary",
            0xD6, "Update Binary",
            0xC2, "Transparent Exchange",
            0x00, "ACR122U Direct Transmit");

    private ReaderCommands() {}

    static Optional<String> name(byte[] apdu) {
        return apdu[0] == CLA_READER ? Optional.ofNullable(BY_INSTRUCTION.get(apdu[1] & 0xFF)) : Optional.empty();
    }
}
