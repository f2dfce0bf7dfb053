package org.cardwright.simulator.ultralight;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Supplier;
import org.bouncycastle.util.Pack;
import org.cardwright.simulator.card.OriginalitySigner;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;

/** The chip: 20 pages, their locks, and three one-way counters. It answers raw frames. */
final class TicketChip {
    static final int READ = 0x30;
    static final int WRITE = 0xA2;

    private static final int GET_VERSION = 0x60;
    private static final int FAST_READ = 0x3A;
    private static final int READ_SIG = 0x3C;
    private static final int READ_CNT = 0x39;
    private static final int INCR_CNT = 0xA5;
    private static final int CHECK_TEARING_EVENT = 0x3E;
    private static final int PAGES = 20;
    private static final int LOCK_PAGE = 2;
    private static final int ONE_TIME_PAGE = 3;
    private static final int FIRST_CONFIGURATION_PAGE = 0x10;
    private static final int PASSWORD_PAGE = 0x12;
    private static final int AUTH0_AT = 0x10 * 4 + 3;
    private static final int MAX_COUNTER = 0xFFFFFF;
    /** For each of the three freezing bits of lock 0, the lock bits that it freezes, lock 1 being the high byte. */
    private static final int[] FROZEN_BY = {0x0008, 0x03F0, 0xFC00};

    private final byte[] uid;
    private final Runnable written;
    private final int[] counters = new int[3];
    private byte[] memory = new byte[PAGES * 4];

    /** The user pages' content on delivery is undefined; here it is not zero, so that no station can rely on that. */
    TicketChip(byte[] uid, Runnable written) {
        this.uid = uid.clone();
        this.written = written;
        ByteBuffer pages = ByteBuffer.wrap(memory);
        pages.put(uid, 0, 3).put((byte) (0x88 ^ uid[0] ^ uid[1] ^ uid[2]));
        pages.put(uid, 3, 4).put((byte) (uid[3] ^ uid[4] ^ uid[5] ^ uid[6])).put((byte) 0x48);
        Arrays.fill(memory, 4 * 4, FIRST_CONFIGURATION_PAGE * 4, (byte) 0xFF);
        pages.put(FIRST_CONFIGURATION_PAGE * 4, HexFormat.of().parseHex("000000FF00050000FFFFFFFF"));
    }

    void save(StateWriter out) {
        out.bytes(memory);
        Arrays.stream(counters).forEach(out::number);
    }

    void load(StateReader in) {
        memory = in.bytes();
        Arrays.setAll(counters, counter -> in.number());
    }

    /** The data; no bytes for an ACK; empty for a NAK. */
    Optional<byte[]> answer(byte[] frame) {
        int command = frame.length == 0 ? -1 : frame[0] & 0xFF;
        int address = frame.length < 2 ? 0 : frame[1] & 0xFF;
        boolean isCounter = address < counters.length;
        return switch (command) {
            case GET_VERSION -> when(frame.length == 1, () -> HexFormat.of().parseHex("0004030101000B03"));
            case READ -> when(frame.length == 2 && address < PAGES, () -> read(address, 4));
            case FAST_READ ->
                when(
                        frame.length == 3 && address <= frame[2] && frame[2] < PAGES,
                        () -> read(address, frame[2] - address + 1));
            case WRITE -> when(frame.length == 6 && writable(address), () -> write(address, frame));
            case READ_SIG -> when(frame.length == 2 && address == 0, () -> OriginalitySigner.ULTRALIGHT.sign(uid));
            case READ_CNT ->
                when(frame.length == 2 && isCounter, () -> Arrays.copyOf(Pack.intToLittleEndian(counters[address]), 3));
            case INCR_CNT ->
                when(
                        frame.length == 6 && isCounter && counters[address] + step(frame) <= MAX_COUNTER,
                        () -> increment(address, frame));
            case CHECK_TEARING_EVENT -> when(frame.length == 2 && isCounter, () -> new byte[] {(byte) 0xBD});
            default -> Optional.empty();
        };
    }

    /** Reading wraps round at the end, and the password and its answer read as zeros. */
    private byte[] read(int first, int count) {
        byte[] visible = Arrays.copyOf(Arrays.copyOf(memory, PASSWORD_PAGE * 4), memory.length);
        byte[] data = new byte[count * 4];
        for (int i = 0; i < data.length; i++) {
            data[i] = visible[(first * 4 + i) % visible.length];
        }
        return data;
    }

    private boolean writable(int page) {
        boolean locked = page >= ONE_TIME_PAGE && page < FIRST_CONFIGURATION_PAGE && (locks() >> page & 1) == 1;
        return page >= LOCK_PAGE && page < PAGES && !locked && page < (memory[AUTH0_AT] & 0xFF);
    }

    private byte[] write(int page, byte[] frame) {
        if (page == LOCK_PAGE) {
            int wanted = Pack.littleEndianToShort(frame, 4) & 0xFFFF;
            for (int bit = 0; bit < FROZEN_BY.length; bit++) {
                wanted &= (locks() >> bit & 1) == 1 ? ~FROZEN_BY[bit] : ~0;
            }
            Pack.shortToLittleEndian((short) (locks() | wanted), memory, LOCK_PAGE * 4 + 2);
        } else {
            for (int i = 0; i < 4; i++) {
                memory[page * 4 + i] = (byte) (frame[2 + i] | (page == ONE_TIME_PAGE ? memory[page * 4 + i] : 0));
            }
        }
        written.run();
        return new byte[0];
    }

    private byte[] increment(int counter, byte[] frame) {
        counters[counter] += step(frame);
        written.run();
        return new byte[0];
    }

    private int locks() {
        return Pack.littleEndianToShort(memory, LOCK_PAGE * 4 + 2) & 0xFFFF;
    }

    private static int step(byte[] frame) {
        return Pack.littleEndianToInt(frame, 2) & MAX_COUNTER;
    }

    private static Optional<byte[]> when(boolean acceptable, Supplier<byte[]> answer) {
        return acceptable ? Optional.of(answer.get()) : Optional.empty();
    }
}
