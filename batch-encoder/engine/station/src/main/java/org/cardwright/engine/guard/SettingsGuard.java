package org.cardwright.engine.guard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.Machine;
import org.cardwright.engine.access.MachineFile;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;

/**
 * Keeps the {@link Guarded} settings of a production home in its journal, and finds those that were changed by other
 * means. A change is announced before its file is written and recorded after. Between the two, where a crash or a backup
 * may fall, the old value and the new one are both good. A rehearsal is not guarded: anyone there may do anything.
 */
public final class SettingsGuard {
    private static final Texts TEXTS = Texts.of(SettingsGuard.class);
    private static final String ANNOUNCED = "guard.announced";
    private static final String RECORDED = "guard.recorded";

    private final Station station;

    public SettingsGuard(Station station) {
        this.station = station;
    }

    /** For a change to a home that is not open. The next {@link #strangers} records it. */
    public static void announce(Journal journal, Map<String, String> settings) {
        journal.append(ANNOUNCED, Journal.SYSTEM, settings);
    }

    /** Records the settings as they are, unless the journal has some already. */
    public void begin() {
        station.home().exclusively(() -> {
            if (!station.isRehearsal() && !hasBegun()) {
                station.journal().append(RECORDED, Journal.SYSTEM, Guarded.in(station.home()));
            }
        });
    }

    /** Runs {@code write}, which gives the settings these values. Who may do so is the caller's business. */
    public void change(Map<String, String> settings, Runnable write) {
        if (station.isRehearsal()) {
            write.run();
            return;
        }
        station.home().exclusively(() -> {
            begin();
            announce(station.journal(), settings);
            write.run();
            station.journal().append(RECORDED, Journal.SYSTEM, settings);
        });
    }

    /** Refuses an account that was made or changed by hand, which could otherwise approve itself. */
    public void requireGenuine(Enrolment enrolment) {
        // A damaged journal takes no change, and says so in better words.
        if (station.isRehearsal() || station.journal().isDamaged() || !hasBegun()) {
            return;
        }
        Map<String, Set<String>> good = goodValues();
        if (!Guarded.whole(enrolment).entrySet().stream()
                .allMatch(
                        setting -> good.getOrDefault(setting.getKey(), Set.of()).contains(setting.getValue()))) {
            throw TEXTS.notReady("account.stranger", enrolment.account().name());
        }
    }

    /** The settings that are not as the journal has them. It also records how each interrupted change came out. */
    public List<Message> strangers() {
        return station.home().exclusively(() -> {
            begin();
            Map<String, String> found = Guarded.in(station.home());
            Map<String, Set<String>> good = goodValues();
            Set<String> names = new TreeSet<>(found.keySet());
            good.keySet().stream().filter(name -> !Guarded.isPassword(name)).forEach(names::add);

            List<Message> strangers = new ArrayList<>();
            for (String name : names) {
                String value = found.getOrDefault(name, Guarded.NONE);
                Set<String> allowed = good.getOrDefault(name, Set.of());
                if (!allowed.contains(value)) {
                    strangers.add(Guarded.title(name));
                } else if (allowed.size() > 1) {
                    station.journal().append(RECORDED, Journal.SYSTEM, Map.of(name, value));
                }
            }
            strangers.addAll(strangeMachines());
            return strangers;
        });
    }

    private boolean hasBegun() {
        return station.ledger().queries().latest(RECORDED).isPresent();
    }

    /** Each setting's last recorded value, and any that was announced since. */
    private Map<String, Set<String>> goodValues() {
        Map<String, Set<String>> good = new HashMap<>();
        for (Entry entry : entries(ANNOUNCED, RECORDED)) {
            entry.fields().forEach((name, value) -> {
                Set<String> values = good.computeIfAbsent(name, unset -> new HashSet<>(Set.of(Guarded.NONE)));
                if (entry.type().equals(RECORDED)) {
                    values.clear();
                }
                values.add(value);
            });
        }
        return good;
    }

    /**
     * Machines are added beside the process that has the journal, so the file may be ahead of it. One that the journal
     * knows must be the same, and must stay revoked.
     */
    private List<Message> strangeMachines() {
        Map<String, Entry> latest = new HashMap<>();
        entries(MachineFile.ADDED, MachineFile.REVOKED).forEach(entry -> latest.put(entry.field("number"), entry));
        List<Machine> machines = new MachineFile(station.home().folder()).load();
        List<Message> strangers = new ArrayList<>();
        for (int number = 0; number < machines.size(); number++) {
            Machine machine = machines.get(number);
            Entry known = latest.get(Integer.toString(number));
            if (known != null
                    && !machine.isRevoked()
                    && (known.type().equals(MachineFile.REVOKED)
                            || !known.fields()
                                    .entrySet()
                                    .containsAll(MachineFile.fieldsOf(number, machine)
                                            .entrySet()))) {
                strangers.add(TEXTS.get("machine", machine.name()));
            }
        }
        return strangers;
    }

    private List<Entry> entries(String... types) {
        List<Entry> entries = new ArrayList<>();
        for (String type : types) {
            station.ledger().queries().forEachEntry(type, Position.START, entries::add);
        }
        entries.sort(Comparator.comparingLong(Entry::sequence));
        return entries;
    }
}
