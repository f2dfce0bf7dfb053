package org.cardwright.engine.guard;

import static org.cardwright.engine.guard.JournalledSettings.ANNOUNCED;
import static org.cardwright.engine.guard.JournalledSettings.RECORDED;

import java.util.ArrayList;
import java.util.HashMap;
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

/**
 * Keeps the {@link Guarded} settings of a production home in its journal, and finds those that were changed by other
 * means. A change is announced before its file is written and recorded after. Between the two, where a crash or a backup
 * may fall, the old value and the new one are both good. A rehearsal is not guarded: anyone there may do anything.
 */
public final class SettingsGuard {
    private static final Texts TEXTS = Texts.of(SettingsGuard.class);

    private final Station station;
    private final AccountGuard accounts;

    public SettingsGuard(Station station) {
        this.station = station;
        this.accounts = AccountGuard.of(station);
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

    /** Refuses an account that was made or changed by hand, as {@link AccountGuard#signIn} does. */
    public void requireGenuine(Enrolment enrolment) {
        accounts.requireJournalled(enrolment.account(), Guarded.whole(enrolment));
    }

    /** The settings that are not as the journal has them. It also records how each interrupted change came out. */
    public List<Message> strangers() {
        return station.home().exclusively(() -> {
            begin();
            Map<String, String> found = Guarded.in(station.home());
            JournalledSettings good = JournalledSettings.indexedIn(station.ledger());
            Set<String> names = new TreeSet<>(found.keySet());
            good.names().stream().filter(name -> !Guarded.isPassword(name)).forEach(names::add);

            List<Message> strangers = new ArrayList<>();
            for (String name : names) {
                String value = found.getOrDefault(name, Guarded.NONE);
                Set<String> allowed = good.valuesOf(name);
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

    /**
     * Machines are added beside the process that has the journal, so the file may be ahead of it. One that the journal
     * knows must be the same, and must stay revoked.
     */
    private List<Message> strangeMachines() {
        Map<String, Entry> latest = new HashMap<>();
        JournalledSettings.entries(station.ledger(), MachineFile.ADDED, MachineFile.REVOKED)
                .forEach(entry -> latest.put(entry.field("number"), entry));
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
}
