package org.cardwright.chips.calypso;

import java.util.List;
import java.util.stream.IntStream;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Tlv;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/**
 * The answer to Select File, for a directory or an elementary file.
 *
 * @param type an EF's type code; zero for a directory
 * @param access the conditions of command groups 0 to 3
 * @param keys a directory's keys 1 to 3; none for an EF
 */
public record FileHeader(
        int lid, int sfi, int type, int recordSize, int records, List<Access> access, List<KeyRef> keys) {
    public static final int LINEAR = 0x02;
    public static final int CYCLIC = 0x04;
    public static final int COUNTERS = 0x09;

    private static final int TAG = 0x85;
    private static final int LENGTH = 23;
    private static final int ELEMENTARY = 0x04;

    /**
     * What a group of commands needs.
     *
     * @param keyIndex 1 to 3 when a session is needed, otherwise zero
     */
    public record Access(int mode, int keyIndex) {
        private static final int SESSION = 0x10;
        public static final Access ALWAYS = new Access(0x1F, 0);
        public static final Access NEVER = new Access(0x00, 0);

        public static Access session(int keyIndex) {
            return new Access(SESSION, keyIndex);
        }

        private static Access read(int mode, int keyIndex) {
            return new Access(mode, mode == ALWAYS.mode() || mode == NEVER.mode() ? 0 : keyIndex);
        }

        public Message title() {
            Texts texts = Texts.of(FileHeader.class);
            if (equals(ALWAYS)) {
                return texts.get("access.always");
            }
            if (equals(NEVER)) {
                return texts.get("access.never");
            }
            return mode == SESSION
                    ? texts.get("access.session", keyIndex)
                    : texts.get("access.other", "%02X".formatted(mode), keyIndex);
        }
    }

    static FileHeader parse(byte[] answer) throws MalformedReplyException {
        byte[] header =
                Command.SELECT_FILE.exactly(LENGTH, Tlv.find(answer, TAG).orElseThrow(Command.SELECT_FILE::misshapen));
        List<Access> access = IntStream.range(0, 4)
                .mapToObj(group -> Access.read(header[5 + group] & 0xFF, header[9 + group] & 0xFF))
                .toList();
        List<KeyRef> keys = IntStream.range(0, header[1] == ELEMENTARY ? 0 : 3)
                .mapToObj(key -> new KeyRef(header[17 + key] & 0xFF, header[14 + key] & 0xFF))
                .toList();
        return new FileHeader(
                Octets.unsigned(header, 21, 2),
                header[0] & 0xFF,
                header[2] & 0xFF,
                header[3] & 0xFF,
                header[4] & 0xFF,
                access,
                keys);
    }
}
