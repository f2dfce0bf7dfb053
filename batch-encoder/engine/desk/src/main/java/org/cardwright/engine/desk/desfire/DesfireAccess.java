package org.cardwright.engine.desk.desfire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.FileCommands;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.desfire.ChipTerms;
import org.cardwright.engine.desfire.Identification;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.NotAuthenticated;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireFile;
import org.cardwright.profiles.desfire.DesfireKey;

/** A snapshot's parts and values are the application's files by name, and its log is the one cyclic file. */
public final class DesfireAccess implements CardAccess {
    private static final Texts TEXTS = Texts.of(DesfireAccess.class);

    /** A key that may replace its placeholder is tried, written and tried again. */
    private static final int USES_TO_REPLACE = 3;

    private final Desfire card;
    private final Uid uid;
    private final Application application;
    private final DeskKeys keys;
    private final int readingKey;
    private Set<String> present = Set.of();

    /** Reading under {@code readingKey} proves the card and all that it says. */
    public DesfireAccess(Station station, Desfire card, Uid uid, Application application, int readingKey) {
        this(
                card,
                uid,
                application,
                readingKey,
                new DeskKeys(station::vault, Optional.empty(), card, uid, application.aid()));
    }

    private DesfireAccess(Desfire card, Uid uid, Application application, int readingKey, DeskKeys keys) {
        this.card = card;
        this.uid = uid;
        this.application = application;
        this.readingKey = readingKey;
        this.keys = keys;
    }

    /** The same, for a scheme whose keys may be in the station's SAMs. */
    public static DesfireAccess preferringSams(
            Station station, Desfire card, Uid uid, Application application, int readingKey) {
        DeskKeys keys = new DeskKeys(
                station::vault, Optional.of(DeskSams.of(station).attached()), card, uid, application.aid());
        return new DesfireAccess(card, uid, application, readingKey, keys);
    }

    /** The UID of a DESFire that has this application, which is left selected. */
    public static Optional<Uid> select(CardLink link, Desfire card, int aid) throws CardException {
        Optional<Identification> found = identify(link, card).filter(chip -> !chip.randomUid());
        try {
            if (found.isPresent()) {
                card.select(aid);
            }
            return found.map(Identification::uid);
        } catch (CardRefusedException refusal) {
            if (org.cardwright.chips.desfire.Status.NO_SUCH_APPLICATION.caused(refusal)) {
                return Optional.empty();
            }
            throw refusal;
        }
    }

    /** A card that the line has just worked on is still in a session, and adds a MAC to its version until that ends. */
    private static Optional<Identification> identify(CardLink link, Desfire card) throws CardException {
        try {
            return Identification.of(link, card);
        } catch (MalformedReplyException inSession) {
            card.select(Desfire.CARD_LEVEL);
            return Identification.of(link, card);
        }
    }

    @Override
    public Snapshot read() throws CardException {
        keys.authenticate(application.keys().get(readingKey));
        FileCommands files = card.files();
        List<Integer> numbers = files.ids();
        Map<String, Bytes> parts = new HashMap<>();
        Map<String, Long> values = new HashMap<>();
        List<Bytes> log = new ArrayList<>();
        int capacity = 0;
        for (DesfireFile file : application.files()) {
            if (!numbers.contains(file.number())) {
                continue;
            }
            switch (file.type()) {
                case STANDARD, BACKUP ->
                    parts.put(file.name(), Bytes.of(files.read(file.number(), ChipTerms.access(file), 0, file.size())));
                case VALUE -> values.put(file.name(), (long) files.value(file.number(), ChipTerms.access(file)));
                case LINEAR, CYCLIC -> {
                    if (!(files.settings(file.number()) instanceof FileSettings.Records records)
                            || records.recordSize() != file.size()) {
                        throw TEXTS.checkFailed("file.differs", file.name());
                    }
                    capacity = records.created() - 1;
                    for (int age = 0; age < records.present(); age++) {
                        log.add(Bytes.of(files.readRecord(file.number(), records, age)));
                    }
                }
            }
        }
        present = Set.copyOf(parts.keySet());
        return new Snapshot(uid, parts, values, log, capacity);
    }

    /** One SAM makes the whole action, since its events name that SAM. */
    @Override
    public Bytes prepare(List<Step> steps) {
        Map<String, Integer> uses = new TreeMap<>();
        DesfireKey reading = application.keys().get(readingKey);
        DesfireKey last = null;
        for (DesfireKey key : Stream.concat(steps.stream().flatMap(this::keysOf), Stream.of(reading))
                .toList()) {
            if (!key.equals(last)) {
                uses.merge(DeskKeys.label(key), 1, Integer::sum);
            }
            last = key;
        }
        laterKeys(steps).forEach(key -> uses.merge(DeskKeys.label(key), 1, Integer::sum));
        steps.stream()
                .flatMap(step -> step.parts().keySet().stream())
                .map(part -> writingKey(application.file(part)))
                .filter(key -> key.replacement().isPresent())
                .distinct()
                .forEach(key -> uses.merge(DeskKeys.label(key), USES_TO_REPLACE, Integer::sum));
        Optional<Uid> sam = keys.reserve(uses);
        return sam.map(Uid::value).orElse(Bytes.EMPTY);
    }

    @Override
    public void proveKeys(List<Step> steps) throws CardException {
        for (DesfireKey key : laterKeys(steps)) {
            if (!keys.isProven(key)) {
                authenticateFirst(key);
            }
        }
    }

    @Override
    public List<Message> warnings() {
        return keys.warnings();
    }

    /** All of a step's files are under one key, since a transaction is not known to outlive an authentication. */
    @Override
    public void write(Snapshot before, Step step) throws CardException {
        Optional<DesfireKey> first = keysOf(step).findFirst();
        if (first.isPresent()) {
            authenticateFirst(first.get());
        }
        FileCommands files = card.files();
        boolean transaction = !step.amounts().isEmpty() || !step.events().isEmpty();
        for (Map.Entry<String, Bytes> part : step.parts().entrySet()) {
            DesfireFile file = application.file(part.getKey());
            if (!before.parts().containsKey(file.name())) {
                keys.authenticate(application.keys().get(0));
                files.create(file.number(), file.isoId(), ChipTerms.settings(file, 0));
            }
            files.write(file.number(), open(file), 0, part.getValue().toArray());
            transaction |= file.type() == DesfireFile.Type.BACKUP;
        }
        for (Map.Entry<String, Long> change : step.amounts().entrySet()) {
            DesfireFile file = application.file(change.getKey());
            int amount = Math.toIntExact(change.getValue());
            if (amount > 0) {
                files.credit(file.number(), open(file), amount);
            } else {
                files.debit(file.number(), open(file), -amount);
            }
        }
        for (Bytes event : step.events()) {
            DesfireFile log = logFile();
            files.writeRecord(log.number(), open(log), 0, event.toArray());
        }
        if (transaction) {
            files.commit();
        }
    }

    @Override
    public void close() {
        card.close();
        keys.close();
    }

    private Access open(DesfireFile file) throws CardException {
        keys.authenticate(writingKey(file));
        return ChipTerms.access(file);
    }

    private void authenticateFirst(DesfireKey key) throws CardException {
        try {
            keys.authenticate(key);
        } catch (Refusal refusal) {
            throw new NotAuthenticated(refusal);
        }
    }

    /** The keys that are first used after the step from which the action can no longer be cancelled. */
    private List<DesfireKey> laterKeys(List<Step> steps) {
        long cancellable = steps.stream().takeWhile(Step::preparatory).count() + 1;
        List<DesfireKey> early =
                steps.stream().limit(cancellable).flatMap(this::keysOf).toList();
        return steps.stream()
                .skip(cancellable)
                .flatMap(this::keysOf)
                .filter(key -> !early.contains(key))
                .distinct()
                .toList();
    }

    /** In the order in which {@link #write} uses them. */
    private Stream<DesfireKey> keysOf(Step step) {
        return Stream.of(
                        step.parts().keySet().stream()
                                .flatMap(part -> present.contains(part)
                                        ? Stream.of(writingKey(application.file(part)))
                                        : Stream.of(application.keys().get(0), writingKey(application.file(part)))),
                        step.amounts().keySet().stream().map(value -> writingKey(application.file(value))),
                        step.events().stream().map(event -> writingKey(logFile())))
                .flatMap(each -> each);
    }

    private DesfireKey writingKey(DesfireFile file) {
        return application.keys().get(file.rights().readWrite());
    }

    private DesfireFile logFile() {
        return application.files().stream()
                .filter(file -> file.type().hasRecords())
                .findFirst()
                .orElseThrow();
    }
}
