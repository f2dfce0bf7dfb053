package org.cardwright.chips.desfire;

import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;

/** Native commands wrapped in ISO 7816 APDUs, and cut into the frames that the card can take. */
final class Frames {
    private static final byte CLA = (byte) 0x90;
    private static final byte INS_MORE = (byte) 0xAF;
    private static final int MAX_FRAME_DATA = 54;
    private static final int HEADER = 5;
    /** Enough for the largest card's whole memory; it stops a card that would never end its answer. */
    private static final int MAX_ANSWER_FRAMES = 1024;

    private final CardLink link;

    Frames(CardLink link) {
        this.link = link;
    }

    /** Sends a whole native command and joins the frames of its answer. */
    byte[] exchange(Command command, byte[] message) throws CardException {
        Reply reply = first(command, message);
        for (int at = 1 + MAX_FRAME_DATA; at < message.length; at += MAX_FRAME_DATA) {
            if (expect(command, reply, Status.MORE_FRAMES).length != 0) {
                throw MalformedReplyException.wrongLength(command.title(), reply.data().length);
            }
            reply = frame(command, INS_MORE, message, at);
        }
        byte[] answer = reply.data();
        for (int frames = 1; reply.status() == Status.MORE_FRAMES; frames++) {
            if (frames == MAX_ANSWER_FRAMES) {
                throw MalformedReplyException.wrongLength(command.title(), answer.length);
            }
            reply = next(command, new byte[0]);
            answer = Bytes.concat(answer, reply.data());
        }
        expect(command, reply, Status.SUCCESS);
        return answer;
    }

    /** Sends a command's first frame. A card turns one command away, undone, after an exchange was left half way. */
    Reply first(Command command, byte[] message) throws CardException {
        Reply reply = frame(command, message[0], message, 1);
        return Status.COMMAND_ABORTED.is(reply.status()) ? frame(command, message[0], message, 1) : reply;
    }

    Reply next(Command command, byte[] data) throws CardException {
        return frame(command, INS_MORE, data, 0);
    }

    static byte[] expect(Command command, Reply reply, int status) throws CardException {
        if (reply.status() == status) {
            return reply.data();
        }
        if (reply.status() == Status.SUCCESS || reply.status() == Status.MORE_FRAMES) {
            throw MalformedReplyException.wrongLength(command.title(), reply.data().length);
        }
        throw Status.refusal(command, reply.status());
    }

    private Reply frame(Command command, byte ins, byte[] message, int from) throws CardException {
        int length = Math.min(MAX_FRAME_DATA, message.length - from);
        byte[] apdu = new byte[length == 0 ? HEADER : HEADER + length + 1];
        apdu[0] = CLA;
        apdu[1] = ins;
        apdu[HEADER - 1] = (byte) length;
        System.arraycopy(message, from, apdu, HEADER, length);
        return Reply.to(link, command.title(), apdu);
    }
}
