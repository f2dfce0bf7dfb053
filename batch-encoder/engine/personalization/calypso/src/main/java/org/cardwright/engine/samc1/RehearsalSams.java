package org.cardwright.engine.samc1;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.common.Uid;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.samc1.SamC1Layout;
import org.cardwright.simulator.calypso.SimulatedSamC1;

/** Simulated SAMs that hold a rehearsal's public keys, as the supplier's procedure would leave real ones. */
public final class RehearsalSams {
    private static final int LOCK_KIF = 0xEF;
    private static final int KEY_PARAMETERS = 10;

    private RehearsalSams() {}

    /** The public value of a rehearsal's key. */
    public static byte[] value(MasterKey key) {
        try (ClearKey clear = Station.rehearsalValue(key)) {
            return clear.material().expose().clone();
        }
    }

    static SimulatedSamC1 ofKind(Uid serial, SamC1Layout kind) {
        SimulatedSamC1 sam = blank(serial);
        for (SamC1Layout.Entry entry : kind.systemKeys()) {
            CalypsoKey key = entry.key();
            sam.installSystemKey(key.kif(), key.kvc(), entry.parameters().toArray(), value(key.master()));
        }
        kind.workKeys()
                .forEach(entry -> install(sam, entry.key(), entry.parameters().toArray()));
        kind.ceilings().forEach(sam::installCeiling);
        return sam;
    }

    /** With these work keys, none of which counts its uses. */
    static SimulatedSamC1 holding(Uid serial, Collection<CalypsoKey> keys) {
        SimulatedSamC1 sam = blank(serial);
        Set<KeyRef> installed = new HashSet<>();
        keys.stream()
                .filter(key -> installed.add(SamC1Kinds.ref(key)))
                .forEach(key -> install(sam, key, new byte[KEY_PARAMETERS]));
        return sam;
    }

    static SimulatedSamC1 master(Uid serial, Stream<SamC1Layout> kinds) {
        List<CalypsoKey> keys = new ArrayList<>();
        kinds.forEach(kind -> {
            // Version 00 of the system keys is the supplier's.
            kind.systemKeys().stream()
                    .map(SamC1Layout.Entry::key)
                    .filter(key -> key.kvc() != 0)
                    .forEach(keys::add);
            kind.workKeys().forEach(entry -> keys.add(entry.key()));
            kind.lock().ifPresent(lock -> keys.add(new CalypsoKey(lock.master(), LOCK_KIF, lock.index())));
        });
        SimulatedSamC1 sam = holding(serial, keys);
        sam.installSupplierKeys();
        return sam;
    }

    private static SimulatedSamC1 blank(Uid serial) {
        return new SimulatedSamC1(Chip.SAM_C1.id(), serial.bytes());
    }

    private static void install(SimulatedSamC1 sam, CalypsoKey key, byte[] parameters) {
        sam.install(key.kif(), key.kvc(), parameters, value(key.master()));
    }
}
