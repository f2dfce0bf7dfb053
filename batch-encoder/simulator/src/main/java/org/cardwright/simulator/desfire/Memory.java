package org.cardwright.simulator.desfire;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;

/**
 * All that a card keeps without power. What each thing costs is an estimate, because NXP does not publish it; only
 * formatting gives memory back.
 */
final class Memory {
    static final int BLOCK = 32;

    private static final int VERSION = 2;
    private static final int FACTORY_SETTINGS = 0x0F;

    final Map<Integer, Application> applications = new LinkedHashMap<>();
    Application cardLevel = new Application(0, FACTORY_SETTINGS, 1, Application.NO_ISO_ID, Wire.NOTHING);
    boolean formatForbidden;
    boolean randomUid;

    /** Empty while it is the factory's. */
    byte[] ats = Wire.NOTHING;

    private final int capacity;
    private int used;

    Memory(int capacity) {
        this.capacity = capacity;
    }

    int free() {
        return capacity - used;
    }

    void allocate(long bytes) {
        Status.OUT_OF_MEMORY.unless(bytes <= free());
        used += Wire.roundUp((int) bytes, BLOCK);
    }

    void format() {
        applications.clear();
        used = 0;
    }

    Application application(int aid) {
        Application application = aid == 0 ? cardLevel : applications.get(aid);
        if (application == null) {
            throw Status.NO_SUCH_APPLICATION.refusal();
        }
        return application;
    }

    void save(StateWriter out) {
        cardLevel.save(
                out.version(VERSION).flag(formatForbidden).flag(randomUid).number(used));
        out.number(applications.size());
        applications.values().forEach(application -> application.save(out));
        out.bytes(ats);
    }

    void load(StateReader in) {
        int version = in.version(VERSION);
        formatForbidden = in.flag();
        randomUid = in.flag();
        used = in.number();
        cardLevel = Application.load(in);
        for (int left = in.number(); left > 0; left--) {
            Application application = Application.load(in);
            applications.put(application.aid, application);
        }
        ats = version > 1 ? in.bytes() : Wire.NOTHING;
    }
}
