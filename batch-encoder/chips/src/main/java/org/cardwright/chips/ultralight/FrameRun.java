package org.cardwright.chips.ultralight;

import java.io.ByteArrayOutputStream;
import java.util.regex.Pattern;
import org.cardwright.chips.crypto.Originality;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;

/**
 * A run of raw frames to an Ultralight EV1. In a transparent session the reader selects no other ticket, so all of a
 * run reaches the same one. How a reader reports an ACK is not public, so only reading tells whether a write took.
 */
public final class FrameRun implements AutoCloseable {
    private static final Pattern EV1_VERSION = Pattern.compile("000403(01|02)0100(0B|0E)03");
    private static final byte GET_VERSION = 0x60;
    private static final byte FAST_READ = 0x3A;
    private static final byte READ_SIG = 0x3C;
    private static final byte WRITE = (byte) 0xA2;
    private static final byte READ_CNT = 0x39;
    private static final byte INCR_CNT = (byte) 0xA5;
    private static final byte CHECK_TEARING_EVENT = 0x3E;
    private static final byte NOT_TORN = (byte) 0xBD;
    private static final int MAX_COUNTER = 0xFFFFFF;
    /** No source says how long a raw answer every reader takes, so they are kept short. */
    private static final int PAGES_PER_READ = 8;

    private final FramePath path;

    FrameRun(FramePath path) {
        this.path = path;
    }

    /** False for the family's older members, which have no version and no counters. */
    public boolean isEv1() throws CardException {
        return path.exchange("GET_VERSION", new byte[] {GET_VERSION})
                .filter(version -> EV1_VERSION.matcher(Bytes.hex(version)).matches())
                .isPresent();
    }

    /** Who signed the UID. A chip that stays silent has no signature, and answers nothing more in this run. */
    public Originality originality(Uid uid) throws CardException {
        return Originality.ofUltralight(
                uid, path.exchange("READ_SIG", new byte[] {READ_SIG, 0}).orElse(new byte[0]));
    }

    public byte[] readPages(int first, int count) throws CardException {
        ByteArrayOutputStream pages = new ByteArrayOutputStream();
        for (int page = first; page < first + count; page += PAGES_PER_READ) {
            int end = Math.min(page + PAGES_PER_READ, first + count);
            byte[] frame = {FAST_READ, (byte) page, (byte) (end - 1)};
            pages.writeBytes(ask("FAST_READ", frame, (end - page) * Ultralight.PAGE_SIZE));
        }
        return pages.toByteArray();
    }

    /** Lock bytes and one-time bits are ORed in, for good. */
    public void writePage(int page, byte[] data) throws CardException {
        path.exchange("WRITE", Bytes.concat(new byte[] {WRITE, (byte) page}, Ultralight.onePage(data)));
    }

    /** Counters have the addresses 0 to 2. */
    public int counter(int address) throws CardException {
        byte[] value = ask("READ_CNT", new byte[] {READ_CNT, (byte) address}, 3);
        return (value[2] & 0xFF) << 16 | (value[1] & 0xFF) << 8 | (value[0] & 0xFF);
    }

    /** Adds to a counter, for good, and returns what it then reads: the old value if the ticket refused. */
    public int increment(int address, int step) throws CardException {
        if (step < 0 || step > MAX_COUNTER) {
            throw new IllegalArgumentException("A counter cannot rise by " + step);
        }
        byte[] frame = {INCR_CNT, (byte) address, (byte) step, (byte) (step >> 8), (byte) (step >> 16), 0};
        path.exchange("INCR_CNT", frame);
        return counter(address);
    }

    /** Whether the counter's last increment was cut off while the chip was writing it. */
    public boolean counterTorn(int address) throws CardException {
        return ask("CHECK_TEARING_EVENT", new byte[] {CHECK_TEARING_EVENT, (byte) address}, 1)[0] != NOT_TORN;
    }

    /** Gives the reader back to its storage-card commands. */
    @Override
    public void close() throws CardException {
        path.rest();
    }

    /** An EV1 always answers these, so silence means that it has left, even if the reader has not noticed yet. */
    private byte[] ask(String command, byte[] frame, int length) throws CardException {
        return Ultralight.exactly(command, length, path.exchange(command, frame).orElseThrow(CardLostException::new));
    }
}
