package org.cardwright.chips.ultralight;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/** An Ultralight EV1. Pages go through PC/SC's storage-card commands; the version and counters need raw frames. */
public final class Ultralight {
    public static final int PAGE_SIZE = 4;
    public static final int MAX_COUNTER = 0xFFFFFF;

    private static final Texts TEXTS = Texts.of(Ultralight.class);
    private static final Pattern ATR = Pattern.compile("3B8F8001804F0CA000000306030003.*");
    private static final Pattern EV1_VERSION = Pattern.compile("000403(01|02)0100(0B|0E)03");
    private static final byte PSEUDO = (byte) 0xFF;
    private static final byte GET_UID = (byte) 0xCA;
    private static final byte READ_BINARY = (byte) 0xB0;
    private static final byte UPDATE_BINARY = (byte) 0xD6;
    private static final byte GET_VERSION = 0x60;
    private static final byte READ_CNT = 0x39;
    private static final byte INCR_CNT = (byte) 0xA5;
    private static final byte CHECK_TEARING_EVENT = 0x3E;
    private static final byte NOT_TORN = (byte) 0xBD;
    private static final int PAGES_PER_READ = 4;
    private static final int UID_LENGTH = 7;

    private final CardLink link;
    private @Nullable FramePath path;

    private Ultralight(CardLink link) {
        this.link = link;
    }

    /** Empty unless the ATR is of the Ultralight family. Sends nothing. */
    public static Optional<Ultralight> on(CardLink link) {
        return ATR.matcher(Bytes.hex(link.atr())).matches() ? Optional.of(new Ultralight(link)) : Optional.empty();
    }

    /** As both the reader and the ticket's own pages give it, since a signature over a misread UID is worthless. */
    public Uid uid() throws CardException {
        byte[] reported =
                exactly("Get UID", UID_LENGTH, accept(link, "Get UID", new byte[] {PSEUDO, GET_UID, 0, 0, 0}));
        byte[] pages = readPages(0, 2);
        // Byte 3 of page 0 is a check byte.
        if (!Arrays.equals(reported, Bytes.concat(Arrays.copyOf(pages, 3), Arrays.copyOfRange(pages, 4, 8)))) {
            throw MalformedReplyException.wrongProof("Get UID");
        }
        return Uid.of(reported);
    }

    /** False for the family's older members, which have no version and no counters. */
    public boolean isEv1() throws CardException {
        return inOneRun(() -> path().exchange("GET_VERSION", new byte[] {GET_VERSION}))
                .filter(version -> EV1_VERSION.matcher(Bytes.hex(version)).matches())
                .isPresent();
    }

    public byte[] readPages(int first, int count) throws CardException {
        ByteArrayOutputStream pages = new ByteArrayOutputStream();
        for (int page = first; page < first + count; page += PAGES_PER_READ) {
            byte[] apdu = {PSEUDO, READ_BINARY, 0, (byte) page, PAGES_PER_READ * PAGE_SIZE};
            pages.writeBytes(exactly("READ", PAGES_PER_READ * PAGE_SIZE, accept(link, "READ", apdu)));
        }
        return Arrays.copyOf(pages.toByteArray(), count * PAGE_SIZE);
    }

    /** Lock bytes and one-time bits are ORed in, for good. */
    public void writePage(int page, byte[] data) throws CardException {
        if (data.length != PAGE_SIZE) {
            throw new IllegalArgumentException("A page has 4 bytes, not " + data.length);
        }
        accept(link, "WRITE", Bytes.concat(new byte[] {PSEUDO, UPDATE_BINARY, 0, (byte) page, PAGE_SIZE}, data));
    }

    /** Counters have the addresses 0 to 2. */
    public int counter(int address) throws CardException {
        return inOneRun(() -> readCounter(address));
    }

    private int readCounter(int address) throws CardException {
        byte[] value = ask("READ_CNT", new byte[] {READ_CNT, (byte) address}, 3);
        return (value[2] & 0xFF) << 16 | (value[1] & 0xFF) << 8 | (value[0] & 0xFF);
    }

    /** Whether the counter's last increment was cut off while the chip was writing it. */
    public boolean counterTorn(int address) throws CardException {
        return inOneRun(() -> ask("CHECK_TEARING_EVENT", new byte[] {CHECK_TEARING_EVENT, (byte) address}, 1))[0]
                != NOT_TORN;
    }

    /**
     * Adds what a counter lacks of {@code target}. It reads the counter before and after, so calling it again for a
     * ticket that was pulled never counts twice, and it does not matter how the reader reports the ACK.
     *
     * @return the value that the counter has now: not the target if it was past it, or if the ticket refused
     */
    public int raiseCounterTo(int address, int target) throws CardException {
        if (target < 0 || target > MAX_COUNTER) {
            throw new IllegalArgumentException("A counter cannot hold " + target);
        }
        return inOneRun(() -> raise(address, target));
    }

    private int raise(int address, int target) throws CardException {
        int found = readCounter(address);
        if (found >= target) {
            return found;
        }
        int step = target - found;
        path().exchange(
                        "INCR_CNT",
                        new byte[] {INCR_CNT, (byte) address, (byte) step, (byte) (step >> 8), (byte) (step >> 16), 0});
        return readCounter(address);
    }

    private interface Frames<T> {
        T send() throws CardException;
    }

    private <T> T inOneRun(Frames<T> frames) throws CardException {
        FramePath way = path();
        try {
            return frames.send();
        } finally {
            way.rest();
        }
    }

    static byte[] accept(CardLink link, String command, byte[] apdu) throws CardException {
        Reply reply = Reply.to(link, command, apdu);
        if (reply.status() != Reply.SUCCESS) {
            throw new CardRefusedException(command, reply.status(), TEXTS.get("failed"));
        }
        return reply.data();
    }

    /** An EV1 always answers these, so silence means that it has left, even if the reader has not noticed yet. */
    private byte[] ask(String command, byte[] frame, int length) throws CardException {
        return exactly(command, length, path().exchange(command, frame).orElseThrow(CardLostException::new));
    }

    private FramePath path() throws CardException {
        if (path == null) {
            path = TransparentExchange.probe(link).orElseGet(() -> new Acr122Direct(link));
        }
        return path;
    }

    private static byte[] exactly(String command, int length, byte[] data) throws MalformedReplyException {
        if (data.length != length) {
            throw MalformedReplyException.wrongLength(command, data.length);
        }
        return data;
    }
}
