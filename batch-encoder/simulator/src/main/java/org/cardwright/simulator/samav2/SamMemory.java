package org.cardwright.simulator.samav2;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;

/** All that the SAM keeps without power: its mode, key entries and usage counters. */
final class SamMemory {
    private static final int FORMAT = 1;
    private static final int ENTRIES = 128;
    private static final int COUNTERS = 16;
    private static final int COUNTER_LENGTH = 10;
    private static final int COUNTER_CHANGER = 4;
    private static final int COUNTER_VALUE = 6;

    private final Map<Integer, KeyEntry> written = new TreeMap<>();
    private final byte[][] counters = new byte[COUNTERS][COUNTER_LENGTH];
    private final boolean av3;
    private final Runnable onWrite;
    private boolean av2;

    /** Stand-in: counters are delivered at zero with the highest limit, changed by entry 0. */
    SamMemory(boolean av3, Runnable onWrite) {
        this.av3 = av3;
        this.onWrite = onWrite;
        for (byte[] counter : counters) {
            Arrays.fill(counter, 0, COUNTER_CHANGER, (byte) 0xFF);
        }
    }

    boolean av3() {
        return av3;
    }

    /** Whether an AV2 has been switched, or an AV3 activated. */
    boolean av2() {
        return av2;
    }

    /** Stand-in: the other entries stay as they are. */
    void switchToAv2() {
        av2 = true;
        onWrite.run();
    }

    KeyEntry entry(int number) throws Refused {
        Refused.unless(number >= 0 && number < ENTRIES, Refused.BAD_ENTRY);
        return written.getOrDefault(number, av3 ? KeyEntry.deliveredAv3(number) : KeyEntry.delivered());
    }

    void changeEntry(int number, int mask, byte[] data) throws Refused {
        KeyEntry changed = new KeyEntry(entry(number).bytes().clone());
        changed.change(mask, data);
        Refused.unless(changed.counter() < COUNTERS || changed.counter() == KeyEntry.NO_COUNTER, Refused.BAD_COUNTER);
        written.put(number, changed);
        onWrite.run();
    }

    /** As GetKUCEntry gives it. */
    byte[] counter(int number) throws Refused {
        Refused.unless(number < COUNTERS, Refused.BAD_COUNTER);
        return counters[number].clone();
    }

    byte[] counterChanger(int number) throws Refused {
        return Octets.cut(counter(number), COUNTER_CHANGER, 2);
    }

    /** The mask's top three bits stand for the limit, the changer's entry and its version. */
    void changeCounter(int number, int mask, byte[] data) {
        for (int at = 0; at < COUNTER_VALUE; at++) {
            if ((mask & (0x80 >> Math.max(0, at - COUNTER_CHANGER + 1))) != 0) {
                counters[number][at] = data[at];
            }
        }
        onWrite.run();
    }

    /** Stand-in: each authentication that is begun with the entry counts, and none begins once the limit is reached. */
    void countUse(KeyEntry entry) throws Refused {
        if (entry.counter() == KeyEntry.NO_COUNTER) {
            return;
        }
        ByteBuffer counter = ByteBuffer.wrap(counters[entry.counter()]).order(ByteOrder.LITTLE_ENDIAN);
        int used = counter.getInt(COUNTER_VALUE);
        Refused.unless(Integer.compareUnsigned(used, counter.getInt(0)) < 0, StatusWord.CONDITIONS_NOT_SATISFIED);
        counter.putInt(COUNTER_VALUE, used + 1);
        onWrite.run();
    }

    void save(StateWriter out) {
        out.version(FORMAT).flag(av2).number(written.size());
        written.forEach((number, entry) -> out.number(number).bytes(entry.bytes()));
        for (byte[] counter : counters) {
            out.bytes(counter);
        }
    }

    void load(StateReader in) {
        in.version(FORMAT);
        av2 = in.flag();
        for (int left = in.number(); left > 0; left--) {
            written.put(in.number(), new KeyEntry(in.bytes()));
        }
        Arrays.setAll(counters, number -> in.bytes());
    }
}
