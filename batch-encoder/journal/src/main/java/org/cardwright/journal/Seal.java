package org.cardwright.journal;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.cardwright.common.Bytes;

/**
 * The vault's MAC of a position. The MAC itself is never stored: the journal's seal line and the head file each get a
 * different hash of it, so that nobody can make a head file for a shortened journal out of an earlier seal line.
 */
final class Seal {
    static final String TYPE = "journal.sealed";
    static final String KEY_CHANGED = "journal.key-changed";

    /** The field that counts the lines which an earlier run had left unsealed. */
    static final String INHERITED = "inherited";

    private final Position through;
    private final byte[] mac;

    Seal(Sealer sealer, Position through) {
        this.through = through;
        mac = sealer.mac(message("seal", through));
    }

    /** The position that a seal line claims to cover. */
    static Position coveredBy(Entry line) {
        return new Position(
                Long.parseLong(line.field("through")),
                Long.parseLong(line.field("offset")),
                Bytes.fromHex(line.field("chain")));
    }

    Map<String, String> fields(long inherited) {
        return Map.of(
                "through",
                Long.toString(through.sequence()),
                "offset",
                Long.toString(through.offset()),
                "chain",
                through.hash().toString(),
                "seal",
                value().toString(),
                INHERITED,
                Long.toString(inherited));
    }

    Bytes value() {
        return proof("line", through);
    }

    /** The head file of a journal whose seal line ends here. */
    Head head(Position end) {
        return new Head(Head.FORMAT, through, end, proof("head", end), end);
    }

    private Bytes proof(String purpose, Position position) {
        return Bytes.of(Bytes.sha256().digest(Bytes.concat(mac, message(purpose, position))));
    }

    private static byte[] message(String purpose, Position position) {
        return ("cardwright journal 1 " + purpose + " " + position.sequence() + " " + position.offset() + " "
                        + position.hash())
                .getBytes(StandardCharsets.US_ASCII);
    }
}
