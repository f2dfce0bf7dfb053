package org.cardwright.chips.samav2;

import java.util.Arrays;
import java.util.Optional;
import org.cardwright.common.Uid;

/** What GetVersion tells: the SAM's UID, and whether it has left the AV1 mode in which it is delivered. */
public record SamVersion(Uid uid, boolean av2Mode) {
    static final int LENGTH = 31;

    private static final int UID_OFFSET = 14;
    private static final int UID_LENGTH = 7;
    private static final byte AV1_MODE = (byte) 0xA1;
    private static final byte AV2_MODE = (byte) 0xA2;

    /** Empty for another chip, a SAM AV3 among them: its key entries are longer. */
    static Optional<SamVersion> decode(byte[] answer) {
        if (answer.length != LENGTH || (answer[LENGTH - 1] != AV1_MODE && answer[LENGTH - 1] != AV2_MODE)) {
            return Optional.empty();
        }
        Uid uid = Uid.of(Arrays.copyOfRange(answer, UID_OFFSET, UID_OFFSET + UID_LENGTH));
        return Optional.of(new SamVersion(uid, answer[LENGTH - 1] == AV2_MODE));
    }
}
