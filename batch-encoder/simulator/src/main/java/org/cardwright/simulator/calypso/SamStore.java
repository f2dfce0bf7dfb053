package org.cardwright.simulator.calypso;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;

/** All that a SAM-C1 keeps without power. */
final class SamStore {
    static final int PERSONALIZATION = 0xE1;
    static final int WORK_FILE = 0xFD;
    static final int RELOADING = 0xE7;
    static final List<Integer> SYSTEM_KIFS = List.of(PERSONALIZATION, WORK_FILE, RELOADING, 0xFA);
    static final int COUNTERS = 27;
    static final int WORK_KEY_RECORDS = 126;
    static final int KEY_PARAMETERS = 10;
    static final int RECORD_LENGTH = 29;

    final List<Key> systemKeys = new ArrayList<>();
    final SortedMap<Integer, Key> workKeys = new TreeMap<>();
    final int[] counters = new int[COUNTERS];
    final int[] ceilings = new int[COUNTERS];
    byte[] parameters = new byte[RECORD_LENGTH];
    byte[] lock = new byte[0];
    boolean changed;

    SamStore(byte[] serial) {
        byte[] value = StandIn.diversify(supplierKey(), serial);
        SYSTEM_KIFS.forEach(kif -> systemKeys.add(new Key(kif, 0, new byte[KEY_PARAMETERS], value)));
    }

    /** STAND-IN for the supplier's keys, which blank SAMs carry as version 00. */
    static byte[] supplierKey() {
        return "sample supplier.".getBytes(StandardCharsets.US_ASCII);
    }

    void load(StateReader in) {
        systemKeys.replaceAll(blank -> Key.load(in));
        for (int left = in.number(); left > 0; left--) {
            workKeys.put(in.number(), Key.load(in));
        }
        Arrays.setAll(counters, counter -> in.number());
        Arrays.setAll(ceilings, counter -> in.number());
        parameters = in.bytes();
        lock = in.bytes();
    }

    void save(StateWriter out) {
        systemKeys.forEach(key -> key.save(out));
        out.number(workKeys.size());
        workKeys.forEach((record, key) -> key.save(out.number(record)));
        Arrays.stream(counters).forEach(out::number);
        Arrays.stream(ceilings).forEach(out::number);
        out.bytes(parameters).bytes(lock);
    }

    Key systemKey(int kif) {
        return systemKeys.get(SYSTEM_KIFS.indexOf(kif));
    }

    void replaceSystemKey(Key key) {
        Refused.unless(SYSTEM_KIFS.contains(key.kif), StatusWord.WRONG_DATA);
        systemKeys.set(SYSTEM_KIFS.indexOf(key.kif), key);
    }

    Key workKey(int kif, int kvc) {
        return workKeys.values().stream()
                .filter(key -> key.is(kif & 0xFF, kvc & 0xFF))
                .findFirst()
                .orElseThrow(() -> new Refused(StatusWord.RECORD_NOT_FOUND));
    }

    void addWorkKey(int record, Key key) {
        Refused.unless(workKeys.values().stream().noneMatch(held -> held.is(key.kif, key.kvc)), StatusWord.WRONG_DATA);
        Refused.unless(
                record <= WORK_KEY_RECORDS && !workKeys.containsKey(record), StatusWord.CONDITIONS_NOT_SATISFIED);
        workKeys.put(record, key);
    }

    int freeRecord() {
        int record = 1;
        while (workKeys.containsKey(record)) {
            record++;
        }
        return record;
    }

    /** Counts one use of the key, and returns its counter's new value; zero for a key that names no counter. */
    int use(Key key) {
        int counter = key.parameters[3] & 0xFF;
        if (counter == 0 || counter >= COUNTERS) {
            return 0;
        }
        Refused.unless(counters[counter] < ceilings[counter], Refused.COUNTER_SPENT);
        changed = true;
        return ++counters[counter];
    }
}
