package org.cardwright.chips.calypso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;

/** The commands and answers of a session, as the SAM must digest them. */
final class Transcript {
    private static final int HEADER_AND_LC = 5;

    private final List<byte[]> items = new ArrayList<>();

    void add(byte[] command, Reply reply) {
        boolean hasData = command.length > HEADER_AND_LC;
        // A command with data is digested without its Le.
        items.add(hasData ? Arrays.copyOf(command, HEADER_AND_LC + (command[4] & 0xFF)) : command);
        items.add(Bytes.concat(reply.data(), Octets.number(reply.status(), 2)));
    }

    List<byte[]> items() {
        return items;
    }
}
