package org.cardwright.chips.reader;

import java.util.Optional;
import org.cardwright.common.Uid;

/** What a contactless reader learnt of a card before any command, by GET DATA of PC/SC part 3. */
public final class Anticollision {
    private static final byte[] GET_UID = {(byte) 0xFF, (byte) 0xCA, 0, 0, 0};
    private static final int LONGEST_UID = 10;

    private Anticollision() {}

    /** Empty if the reader has none to give, or the card has gone. */
    public static Optional<Uid> uid(CardLink card) {
        try {
            Reply reply = Reply.to(card, "Get UID", GET_UID);
            int length = reply.data().length;
            return reply.status() == Reply.SUCCESS && length > 0 && length <= LONGEST_UID
                    ? Optional.of(Uid.of(reply.data()))
                    : Optional.empty();
        } catch (CardException e) {
            return Optional.empty();
        }
    }
}
