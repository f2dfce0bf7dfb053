package org.cardwright.chips.ultralight;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.chips.reader.Anticollision;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.chips.reader.internal.StorageCardAtr;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/** An Ultralight EV1. Pages go through PC/SC's storage-card commands; all else needs {@link FrameRun}. */
public final class Ultralight {
    public static final int PAGE_SIZE = 4;

    private static final Texts TEXTS = Texts.of(Ultralight.class);

    private static final byte PSEUDO = (byte) 0xFF;
    private static final byte READ_BINARY = (byte) 0xB0;
    private static final byte UPDATE_BINARY = (byte) 0xD6;
    private static final int PAGES_PER_READ = 4;
    private static final int UID_LENGTH = 7;

    private final CardLink link;
    private @Nullable FramePath path;

    private Ultralight(CardLink link) {
        this.link = link;
    }

    /** Empty unless the ATR is of the Ultralight family. Sends nothing. */
    public static Optional<Ultralight> on(CardLink link) {
        return StorageCardAtr.of(link.atr())
                .filter(StorageCardAtr.ULTRALIGHT::equals)
                .map(card -> new Ultralight(link));
    }

    /** As both the reader and the ticket's own pages give it, since a signature over a misread UID is worthless. */
    public Uid uid() throws CardException {
        Reply reported = Anticollision.ask(link);
        byte[] uid = exactly(Anticollision.COMMAND, UID_LENGTH, accepted(Anticollision.COMMAND, reported));
        if (!uidIn(readPages(0, 2)).equals(Uid.of(uid))) {
            throw MalformedReplyException.unsteady(Anticollision.COMMAND);
        }
        return Uid.of(uid);
    }

    /** The UID in memory that was read from page 0 on. That page ends in a check byte. */
    public static Uid uidIn(byte[] pages) {
        return Uid.of(
                Bytes.concat(Arrays.copyOf(pages, PAGE_SIZE - 1), Arrays.copyOfRange(pages, PAGE_SIZE, 2 * PAGE_SIZE)));
    }

    public byte[] readPages(int first, int count) throws CardException {
        ByteArrayOutputStream pages = new ByteArrayOutputStream();
        while (pages.size() < count * PAGE_SIZE) {
            int page = first + pages.size() / PAGE_SIZE;
            byte[] apdu = {PSEUDO, READ_BINARY, 0, (byte) page, PAGES_PER_READ * PAGE_SIZE};
            byte[] read = accept(link, "READ", apdu);
            // Identiv's readers give one page, whatever is asked.
            pages.writeBytes(read.length == PAGE_SIZE ? read : exactly("READ", PAGES_PER_READ * PAGE_SIZE, read));
        }
        return Arrays.copyOf(pages.toByteArray(), count * PAGE_SIZE);
    }

    /** Lock bytes and one-time bits are ORed in, for good. */
    public void writePage(int page, byte[] data) throws CardException {
        byte[] header = {PSEUDO, UPDATE_BINARY, 0, (byte) page, PAGE_SIZE};
        accept(link, "WRITE", Bytes.concat(header, onePage(data)));
    }

    /** Begins a run of raw frames. The commands above must wait until it is closed. */
    public FrameRun rawFrames() throws CardException {
        if (path == null) {
            path = TransparentExchange.probe(link).orElseGet(() -> new Acr122Direct(link));
        }
        return new FrameRun(path);
    }

    static byte[] accept(CardLink link, String command, byte[] apdu) throws CardException {
        return accepted(command, Reply.to(link, command, apdu));
    }

    static byte[] exactly(String command, int length, byte[] data) throws MalformedReplyException {
        if (data.length != length) {
            throw MalformedReplyException.wrongLength(command, data.length);
        }
        return data;
    }

    static byte[] onePage(byte[] data) {
        if (data.length != PAGE_SIZE) {
            throw new IllegalArgumentException("A page has 4 bytes, not " + data.length);
        }
        return data;
    }

    private static byte[] accepted(String command, Reply reply) throws CardRefusedException {
        if (reply.status() != Reply.SUCCESS) {
            throw new CardRefusedException(command, reply.status(), TEXTS.get("ultralight.failed"));
        }
        return reply.data();
    }
}
