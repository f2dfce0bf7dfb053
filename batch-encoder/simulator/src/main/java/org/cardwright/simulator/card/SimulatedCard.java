package org.cardwright.simulator.card;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** A card or SAM in software. One thread uses it at a time. */
public abstract class SimulatedCard {
    private static final byte CLA_READER = (byte) 0xFF;
    private static final byte INS_GET_DATA = (byte) 0xCA;

    private final String chip;
    private final byte[] uid;
    private Consumer<byte[]> random = bytes -> ThreadLocalRandom.current().nextBytes(bytes);
    private boolean wroteMemory;

    /** A blank card, as the factory delivers it. */
    protected SimulatedCard(String chip, byte[] uid) {
        this.chip = chip;
        this.uid = uid.clone();
    }

    /** The id under which the catalog knows this chip, such as {@code desfire-ev1}. */
    public final String chip() {
        return chip;
    }

    /** The UID, serial number or CSN under which the card is stored. */
    public final byte[] uid() {
        return uid.clone();
    }

    public abstract byte[] atr();

    /** Power went off or the reader reset the card: all that is not in its memory is forgotten. */
    public abstract void reset();

    /** Answers one APDU, status word included, as card and reader would together. */
    public final byte[] transmit(byte[] command) {
        wroteMemory = false;
        if (contactless() && command.length >= 4 && command[0] == CLA_READER && command[1] == INS_GET_DATA) {
            return readerData(command);
        }
        return process(command);
    }

    /** Whether the last command wrote the chip's memory, which takes time and must be stored. */
    public final boolean wroteMemory() {
        return wroteMemory;
    }

    /** Replaces the chip's random numbers, to replay a recording. The source fills the array that it is given. */
    public final void useRandom(Consumer<byte[]> source) {
        random = source;
    }

    /** Writes all that outlives a loss of power. It runs after every command that writes, so keep it quick. */
    public abstract void save(StateWriter out);

    /** Turns a blank card into the one that {@link #save} described. */
    public abstract void load(StateReader in);

    /** Answers any bytes at all with at least a status word. */
    protected abstract byte[] process(byte[] command);

    /** False for a SAM, whose contact reader has no UID to report. */
    protected boolean contactless() {
        return true;
    }

    /** What the reader learnt in anticollision. */
    protected byte[] anticollisionUid() {
        return uid();
    }

    /** A chip calls this whenever a command changes what {@link #save} would write. */
    protected final void memoryWritten() {
        wroteMemory = true;
    }

    protected final byte[] random(int length) {
        byte[] bytes = new byte[length];
        random.accept(bytes);
        return bytes;
    }

    /** GET DATA of PC/SC part 3. */
    private byte[] readerData(byte[] command) {
        if (command[2] != 0 || command[3] != 0) {
            return StatusWord.answer(StatusWord.FUNCTION_NOT_SUPPORTED);
        }
        if (command.length > 5) {
            return StatusWord.answer(StatusWord.WRONG_LENGTH);
        }
        byte[] reported = anticollisionUid();
        int wanted = command.length == 5 ? command[4] & 0xFF : 0;
        if (wanted != 0 && wanted < reported.length) {
            return StatusWord.answer(StatusWord.WRONG_LE | reported.length);
        }
        return StatusWord.answer(reported, wanted > reported.length ? StatusWord.END_OF_DATA : StatusWord.SUCCESS);
    }
}
