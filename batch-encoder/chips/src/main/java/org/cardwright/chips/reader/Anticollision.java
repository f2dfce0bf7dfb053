package org.cardwright.chips.reader;

import java.util.Arrays;
import java.util.Optional;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;

/** What a contactless reader learnt of a card before any command, by GET DATA of PC/SC part 3. */
public final class Anticollision {
    public static final String COMMAND = "Get UID";

    private static final byte[] GET_UID = {(byte) 0xFF, (byte) 0xCA, 0, 0, 0};
    private static final int LONGEST_UID = 10;

    private Anticollision() {}

    public static Reply ask(CardLink card) throws CardException {
        return Reply.to(card, COMMAND, GET_UID.clone());
    }

    /**
     * Fails if the reader has another card by now. A reader may select a new card without telling, as
     * after a refused key, and a factory key opens that one too. Ask after authenticating: a swap that comes later ends
     * the session, and so nothing that is written in it can reach another card.
     */
    public static void requireStill(CardLink card, Uid uid) throws CardException {
        Reply reply = ask(card);
        if (reply.status() == Reply.SUCCESS && !Arrays.equals(reply.data(), uid.bytes())) {
            throw new MalformedReplyException(
                    COMMAND, Texts.of(Anticollision.class).get("malformed.otherCard"));
        }
    }

    /** Empty if the reader has none to give, or the card has gone. */
    public static Optional<Uid> uid(CardLink card) {
        try {
            Reply reply = ask(card);
            int length = reply.data().length;
            return reply.status() == Reply.SUCCESS && length > 0 && length <= LONGEST_UID
                    ? Optional.of(Uid.of(reply.data()))
                    : Optional.empty();
        } catch (CardException e) {
            return Optional.empty();
        }
    }
}
