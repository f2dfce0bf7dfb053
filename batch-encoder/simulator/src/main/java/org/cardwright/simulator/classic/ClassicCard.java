package org.cardwright.simulator.classic;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;

/**
 * A MIFARE Classic 1K or 4K as a PC/SC reader presents it. The card's cipher runs between reader and card, out of the
 * station's sight, so keys are simply compared. The reader has two volatile key slots, as an ACR122U has.
 */
public final class ClassicCard extends SimulatedCard {
    private static final int STATE_VERSION = 1;
    private static final int FAILED = 0x6300;
    private static final int CLA_READER = 0xFF;
    private static final int LOAD_KEY = 0x82;
    private static final int AUTHENTICATE = 0x86;
    private static final int READ = 0xB0;
    private static final int WRITE = 0xD6;
    private static final int VALUE = 0xC2;
    private static final int KEY_A = 0x60;
    private static final int KEY_B = 0x61;
    private static final int KEY_SLOTS = 2;
    private static final String ATR_1K = "3B8F8001804F0CA000000306030001000000006A";
    private static final String ATR_4K = "3B8F8001804F0CA0000003060300020000000069";
    private static final Pattern VALUE_OPERATION = Pattern.compile("a[01]098001..8104.{8}");

    private final boolean large;
    private final ClassicMemory memory;
    private final Map<Integer, byte[]> readerKeys = new HashMap<>();

    private ClassicCard(String chip, byte[] uid, boolean large) {
        super(chip, uid);
        this.large = large;
        this.memory = new ClassicMemory(large ? 256 : 64, makersBlock(uid));
    }

    public static ClassicCard blank1k(String chip, byte[] uid) {
        return new ClassicCard(chip, uid, false);
    }

    public static ClassicCard blank4k(String chip, byte[] uid) {
        return new ClassicCard(chip, uid, true);
    }

    @Override
    public byte[] atr() {
        return HexFormat.of().parseHex(large ? ATR_4K : ATR_1K);
    }

    @Override
    public void reset() {
        memory.close();
        readerKeys.clear();
    }

    @Override
    public void save(StateWriter out) {
        memory.save(out.version(STATE_VERSION));
    }

    @Override
    public void load(StateReader in) {
        in.version(STATE_VERSION);
        memory.load(in);
    }

    @Override
    protected byte[] process(byte[] command) {
        return Apdu.parse(command).map(this::answer).orElseGet(() -> StatusWord.answer(StatusWord.WRONG_LENGTH));
    }

    private byte[] answer(Apdu apdu) {
        if (apdu.cla() != CLA_READER) {
            return StatusWord.answer(StatusWord.UNKNOWN_CLASS);
        }
        if (apdu.p1() != 0) {
            return outcome(false);
        }
        return switch (apdu.ins()) {
            case LOAD_KEY -> outcome(loadKey(apdu.p2(), apdu.data()));
            case AUTHENTICATE -> outcome(apdu.p2() == 0 && authenticate(apdu.data()));
            case READ -> read(apdu);
            case WRITE -> written(apdu.data().length == ClassicMemory.BLOCK && memory.write(apdu.p2(), apdu.data()));
            case VALUE -> written(apdu.p2() == 3 && changeValue(apdu.data()));
            default -> StatusWord.answer(StatusWord.FUNCTION_NOT_SUPPORTED);
        };
    }

    private boolean loadKey(int slot, byte[] key) {
        boolean fits = slot < KEY_SLOTS && key.length == ClassicMemory.KEY;
        if (fits) {
            readerKeys.put(slot, key);
        }
        return fits;
    }

    private boolean authenticate(byte[] data) {
        memory.close();
        if (data.length != 5 || data[0] != 1 || data[1] != 0 || (data[3] != KEY_A && data[3] != KEY_B)) {
            return false;
        }
        byte[] key = readerKeys.get((int) data[4]);
        return key != null && memory.authenticate(data[2] & 0xFF, data[3] == KEY_A ? 'A' : 'B', key);
    }

    private byte[] read(Apdu apdu) {
        if (!apdu.hasLe() || apdu.data().length > 0 || apdu.le() > ClassicMemory.BLOCK) {
            return outcome(false);
        }
        int length = apdu.le() == 0 ? ClassicMemory.BLOCK : apdu.le();
        return memory.read(apdu.p2())
                .map(block -> StatusWord.answer(Arrays.copyOf(block, length), StatusWord.SUCCESS))
                .orElseGet(() -> outcome(false));
    }

    /** PC/SC part 3: A0 to increment or A1 to decrement, holding the block under tag 80 and the amount under 81. */
    private boolean changeValue(byte[] data) {
        return VALUE_OPERATION.matcher(HexFormat.of().formatHex(data)).matches()
                && memory.change(
                        data[4] & 0xFF,
                        (data[0] & 1) == 0 ? Conditions.Right.INCREMENT : Conditions.Right.DECREMENT,
                        ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).getInt(7));
    }

    private byte[] written(boolean done) {
        if (done) {
            memoryWritten();
        }
        return outcome(done);
    }

    private static byte[] outcome(boolean done) {
        return StatusWord.answer(done ? StatusWord.SUCCESS : FAILED);
    }

    /** The UID, with its check byte if it is a short one. The maker's own data that follows is left as zeros. */
    private static byte[] makersBlock(byte[] uid) {
        byte[] block = Arrays.copyOf(uid, ClassicMemory.BLOCK);
        if (uid.length == 4) {
            block[4] = (byte) (uid[0] ^ uid[1] ^ uid[2] ^ uid[3]);
        }
        return block;
    }
}
