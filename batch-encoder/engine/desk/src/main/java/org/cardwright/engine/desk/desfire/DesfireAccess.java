package org.cardwright.engine.desk.desfire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.FileCommands;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.desfire.ChipTerms;
import org.cardwright.engine.desfire.Identification;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireFile;

/** A snapshot's parts and values are the application's files by name, and its log is the one cyclic file. */
public final class DesfireAccess implements CardAccess {
    private static final Texts TEXTS = Texts.of(DesfireAccess.class);

    private final Desfire card;
    private final Uid uid;
    private final Application application;
    private final DeskKeys keys;
    private final int readingKey;

    /** Reading under {@code readingKey} proves the card and all that it says. */
    public DesfireAccess(Station station, Desfire card, Uid uid, Application application, int readingKey) {
        this.card = card;
        this.uid = uid;
        this.application = application;
        this.readingKey = readingKey;
        keys = new DeskKeys(station::vault, card, uid);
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
        List<Integer> present = files.ids();
        Map<String, Bytes> parts = new HashMap<>();
        Map<String, Long> values = new HashMap<>();
        List<Bytes> log = new ArrayList<>();
        int capacity = 0;
        for (DesfireFile file : application.files()) {
            if (!present.contains(file.number())) {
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
        return new Snapshot(uid, parts, values, log, capacity);
    }

    /** All of a step's files are under one key, since a transaction is not known to outlive an authentication. */
    @Override
    public void write(Snapshot before, Step step) throws CardException {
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
            DesfireFile log = application.files().stream()
                    .filter(file -> file.type().hasRecords())
                    .findFirst()
                    .orElseThrow();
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
        keys.authenticate(application.keys().get(file.rights().readWrite()));
        return ChipTerms.access(file);
    }
}
