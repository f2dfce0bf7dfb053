package org.cardwright.chips.samav2;

import java.util.Arrays;
import java.util.Optional;
import org.cardwright.common.Uid;

/**
 * What GetVersion tells.
 *
 * @param av2Mode whether the SAM has left its delivered mode: an AV2 has been switched, or an AV3 activated
 * @param av3 whether it is a SAM AV3, which then takes the commands of an AV2
 */
public record SamVersion(Uid uid, boolean av2Mode, boolean av3) {
    static final int LENGTH = 31;

    private static final int UID_OFFSET = 14;
    private static final int UID_LENGTH = 7;
    private static final byte AV1_MODE = (byte) 0xA1;
    private static final byte AV2_MODE = (byte) 0xA2;
    private static final byte AV3_DELIVERED = 0x03;
    private static final byte AV3_ACTIVATED = (byte) 0xA3;

    /** A SAM AV2. */
    public SamVersion(Uid uid, boolean av2Mode) {
        this(uid, av2Mode, false);
    }

    /** Empty for another chip. */
    static Optional<SamVersion> decode(byte[] answer) {
        if (answer.length != LENGTH) {
            return Optional.empty();
        }
        Uid uid = Uid.of(Arrays.copyOfRange(answer, UID_OFFSET, UID_OFFSET + UID_LENGTH));
        byte mode = answer[LENGTH - 1];
        return switch (mode) {
            case AV1_MODE, AV2_MODE -> Optional.of(new SamVersion(uid, mode == AV2_MODE, false));
            case AV3_DELIVERED, AV3_ACTIVATED -> Optional.of(new SamVersion(uid, mode == AV3_ACTIVATED, true));
            default -> Optional.empty();
        };
    }
}
