package org.cardwright.chips.ultralight;

import java.util.Arrays;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;

/** The ACR122U's direct transmit, which hands InCommunicateThru to the reader's PN532. */
final class Acr122Direct implements FramePath {
    private static final byte[] DIRECT_TRANSMIT = {(byte) 0xFF, 0x00, 0x00, 0x00};
    private static final byte[] COMMUNICATE_THRU = {(byte) 0xD4, 0x42};
    private static final byte[] GOOD_ANSWER = {(byte) 0xD5, 0x43, 0x00};

    private final CardLink link;

    Acr122Direct(CardLink link) {
        this.link = link;
    }

    @Override
    public Optional<byte[]> exchange(String command, byte[] frame) throws CardException {
        byte[] length = {(byte) (COMMUNICATE_THRU.length + frame.length)};
        Reply reply = Reply.to(link, command, Bytes.concat(DIRECT_TRANSMIT, length, COMMUNICATE_THRU, frame));
        if (reply.status() != Reply.SUCCESS) {
            throw new CardRefusedException(
                    command, reply.status(), Texts.of(Acr122Direct.class).get("noRawFrames"));
        }
        // The outer 9000 only says that the PN532 answered; its own status follows its header.
        byte[] answer = reply.data();
        int header = GOOD_ANSWER.length;
        return answer.length >= header && Arrays.equals(answer, 0, header, GOOD_ANSWER, 0, header)
                ? Optional.of(Arrays.copyOfRange(answer, header, answer.length))
                : Optional.empty();
    }
}
