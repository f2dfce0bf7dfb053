package org.cardwright.engine.desk.quito;

import java.time.Clock;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.chips.calypso.Application;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.KeyRole;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SecureSession;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.calypso.Access;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoFile;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.calypso.CalypsoLayout;
import org.cardwright.profiles.calypso.FileType;
import org.jspecify.annotations.Nullable;

/** A Quito card in secure sessions with one of the station's SAMs: one to read it, and one for each step. */
final class QuitoAccess implements CardAccess {
    private static final Texts TEXTS = Texts.of(QuitoAccess.class);
    private static final int COUNTER_BYTES = 3;
    private static final int BASE_YEAR = 2010;

    // A file's command groups, table 2.
    private static final int UPDATE = 1;
    private static final int DECREASE = 2;
    private static final int APPEND_OR_INCREASE = 3;

    private final StationSams sams;
    private final Function<Set<CalypsoKey>, SamLoan<WorkingSam>> samWithKeys;
    private final Clock clock;
    private final BoundProfile profile;
    private final CalypsoApplication transport;
    private final CalypsoCard card;
    private final Set<CalypsoKey> reservedKeys = new HashSet<>();
    private @Nullable SamLoan<WorkingSam> loan;

    static QuitoAccess of(Station station, BoundProfile profile, CalypsoCard card) {
        var chip = StationChips.of(station).context(Chip.CALYPSO);
        return new QuitoAccess(
                StationSams.of(station), keys -> WorkingSam.borrow(chip, keys), station.clock(), profile, card);
    }

    private QuitoAccess(
            StationSams sams,
            Function<Set<CalypsoKey>, SamLoan<WorkingSam>> samWithKeys,
            Clock clock,
            BoundProfile profile,
            CalypsoCard card) {
        this.sams = sams;
        this.samWithKeys = samWithKeys;
        this.clock = clock;
        this.profile = profile;
        this.card = card;
        transport = Quito.transport(profile);
    }

    /** An invalidated application opens no session; nothing can be done to it, so its reading needs no proof. */
    @Override
    public Snapshot read() throws CardException {
        Application found = card.select(transport.aid()).orElseThrow(() -> TEXTS.checkFailed("application.gone"));
        if (!card.directory()
                .keys()
                .equals(transport.keys().stream()
                        .map(key -> new KeyRef(key.kif(), key.kvc()))
                        .toList())) {
            throw TEXTS.checkFailed("keys.foreign", found.serial());
        }
        Set<String> flags = card.file(transport.file(QuitoCard.STAFF).lid()).isPresent() ? Set.of("staff") : Set.of();
        List<CalypsoFile> files = profile.layout(CalypsoLayout.class).variant(flags).stream()
                .filter(application -> application.aid().equals(transport.aid()))
                .flatMap(application -> application.files().stream())
                .toList();
        Map<String, Long> values = new HashMap<>();
        if (flags.isEmpty() && found.invalidated()) {
            values.put(QuitoCard.PURSE, (long) card.purse().balance());
        }
        if (found.invalidated()) {
            return read(found, files, values);
        }
        try (SecureSession session = card.openSession(sam(Set.of(key(KeyRole.DEBIT))), KeyRole.DEBIT)) {
            if (flags.isEmpty()) {
                values.put(QuitoCard.PURSE, (long) card.purse().balance());
            }
            Snapshot snapshot = read(found, files, values);
            session.commit();
            return snapshot;
        }
    }

    @Override
    public Bytes prepare(List<Step> steps) {
        return sam(steps.stream().flatMap(step -> keys(step).stream()).collect(Collectors.toSet()))
                .serial()
                .value();
    }

    @Override
    public void write(Snapshot before, Step step) throws CardException {
        try (SecureSession session = card.openSession(sam(keys(step)), role(step))) {
            for (Map.Entry<String, Bytes> part : step.parts().entrySet()) {
                if (!part.getKey().equals(QuitoCard.INVALIDATED)) {
                    session.updateRecord(
                            file(part.getKey()).sfi(),
                            QuitoCard.record(part.getKey()),
                            part.getValue().toArray());
                }
            }
            for (Map.Entry<String, Long> value : step.amounts().entrySet()) {
                change(session, value.getKey(), Math.toIntExact(value.getValue()));
            }
            for (Bytes event : step.events()) {
                session.appendRecord(transport.file(QuitoCard.EVENTS).sfi(), event.toArray());
            }
            if (step.parts().containsKey(QuitoCard.INVALIDATED)) {
                session.invalidate();
            }
            session.commit();
        }
    }

    @Override
    public List<Message> warnings() {
        return sams.warnings();
    }

    @Override
    public void close() {
        if (loan != null) {
            loan.close();
            loan = null;
        }
    }

    private Snapshot read(Application found, List<CalypsoFile> files, Map<String, Long> values) throws CardException {
        Map<String, Bytes> parts = new HashMap<>();
        List<Bytes> log = List.of();
        for (CalypsoFile file : files) {
            List<Bytes> records = card.readRecords(file.sfi(), file.records(), file.size());
            if (file.type() == FileType.CYCLIC) {
                log = records;
            } else if (file.type() == FileType.COUNTERS) {
                byte[] counters = records.get(0).toArray();
                for (int i = 0; i < counters.length / COUNTER_BYTES; i++) {
                    values.put(
                            QuitoCard.counter(i + 1),
                            new java.math.BigInteger(1, counters, i * COUNTER_BYTES, COUNTER_BYTES).longValue());
                }
            } else {
                IntStream.range(0, records.size()).forEach(i -> parts.put(QuitoCard.part(file, i + 1), records.get(i)));
            }
        }
        if (found.invalidated()) {
            parts.put(QuitoCard.INVALIDATED, QuitoCard.YES);
        }
        return new Snapshot(found.serial(), parts, values, log, log.size());
    }

    /** The purse's log takes DateCompact and TimeCompact. */
    private void change(SecureSession session, String value, int amount) throws CardException {
        LocalDateTime now = LocalDateTime.ofInstant(clock.instant(), profile.timeZone());
        int date = (now.getYear() - BASE_YEAR) << 9 | now.getMonthValue() << 5 | now.getDayOfMonth();
        int time = now.getHour() << 11 | now.getMinute() << 5 | now.getSecond() / 2;
        if (value.equals(QuitoCard.PURSE) && amount > 0) {
            session.reload(amount, date, time);
        } else if (value.equals(QuitoCard.PURSE)) {
            session.debit(-amount, date, time);
        } else if (amount > 0) {
            session.increase(file(value).sfi(), QuitoCard.record(value), amount);
        } else {
            session.decrease(file(value).sfi(), QuitoCard.record(value), -amount);
        }
    }

    /** The weakest key that allows all of the step. */
    private KeyRole role(Step step) {
        List<Access> needs = new ArrayList<>(
                List.of(transport.file(QuitoCard.EVENTS).access().get(APPEND_OR_INCREASE)));
        step.parts()
                .keySet()
                .forEach(part -> needs.add((part.equals(QuitoCard.INVALIDATED)
                                ? transport.access()
                                : file(part).access())
                        .get(UPDATE)));
        step.amounts().forEach((value, amount) -> {
            if (!value.equals(QuitoCard.PURSE)) {
                needs.add(file(value).access().get(amount > 0 ? APPEND_OR_INCREASE : DECREASE));
            }
        });
        return KeyRole.ofIndex(needs.stream()
                .mapToInt(Access::keyIndex)
                .filter(index -> index > 0)
                .min()
                .orElse(KeyRole.DEBIT.index()));
    }

    private Set<CalypsoKey> keys(Step step) {
        Set<CalypsoKey> keys = new HashSet<>(Set.of(key(role(step))));
        Optional.ofNullable(step.amounts().get(QuitoCard.PURSE))
                .ifPresent(amount -> keys.add(profile.layout(CalypsoLayout.class)
                        .application(QuitoCard.PURSE)
                        .keys()
                        .get((amount > 0 ? KeyRole.LOAD : KeyRole.DEBIT).index() - 1)));
        return keys;
    }

    private CalypsoKey key(KeyRole role) {
        return transport.keys().get(role.index() - 1);
    }

    private CalypsoFile file(String part) {
        return transport.file(QuitoCard.fileName(part));
    }

    /** Keeps the SAM that it has while that holds the keys, so that an event names the SAM that wrote it. */
    private SamC1 sam(Set<CalypsoKey> keys) {
        if (loan == null || !reservedKeys.containsAll(keys)) {
            close();
            reservedKeys.clear();
            loan = samWithKeys.apply(keys);
            reservedKeys.addAll(keys);
        }
        return loan.sam().driver();
    }
}
