package org.cardwright.engine.desfire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.Access.Operation;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.ApplicationImage;
import org.cardwright.profiles.desfire.DesfireFile;
import org.cardwright.profiles.desfire.FileImage;

/** Plans what is written into an application's files, once its keys are loaded: a session and a commit for each key. */
final class ContentPlanner {
    private static final Texts TEXTS = Texts.of(ContentPlanner.class);

    private record Change(FileImage image, List<Bytes> found, Access access) {}

    private final Plan plan;
    private final ApplicationImage image;
    private final ApplicationState state;
    private final boolean resumed;

    ContentPlanner(Plan plan, ApplicationImage image, ApplicationState state, boolean resumed) {
        this.plan = plan;
        this.image = image;
        this.state = state;
        this.resumed = resumed;
    }

    void plan() throws Rejection {
        Map<Integer, List<Change>> byWriter = new TreeMap<>();
        for (FileImage file : image.files()) {
            List<Bytes> found = state.contents().get(file.file().number());
            Change change = new Change(
                    file, found == null ? Content.created(file) : found, state.accessForWriting(file.file()));
            if (!change.found.equals(Content.wanted(file))) {
                requireOurs(change);
                byWriter.computeIfAbsent(writer(change), unused -> new ArrayList<>())
                        .add(change);
            }
        }
        byWriter.forEach((writer, changes) -> plan.add(
                TEXTS.get("subject.content", changes.get(0).image.file().name()),
                session -> write(open(session, writer), changes)));
    }

    /** Only a standard file can be torn. Any other content that we did not write is a card's life, and is kept. */
    private void requireOurs(Change change) throws Rejection {
        DesfireFile file = change.image.file();
        List<Bytes> wanted = Content.wanted(change.image);
        int missing = wanted.size() - change.found.size();
        boolean onTheWay = file.type().hasRecords()
                ? missing > 0 && wanted.subList(missing, wanted.size()).equals(change.found)
                : change.found.equals(Content.created(change.image))
                        || (resumed && file.type() == DesfireFile.Type.STANDARD);
        if (!onTheWay) {
            throw new Rejection(RejectReason.ALREADY_ISSUED, TEXTS.get("content.other", file.name()));
        }
    }

    /** The lowest key that may write, so that the file's mode applies; free access only where there is none. */
    private static int writer(Change change) throws Rejection {
        DesfireFile file = change.image.file();
        return change.access.grantors(Operation.WRITE).stream()
                .min(Comparator.naturalOrder())
                .orElseThrow(() -> ApplicationPlanner.frozen(TEXTS.get("subject.content", file.name())));
    }

    private Desfire open(DesfireSession session, int writer) throws CardException {
        Application application = image.application();
        return writer == Access.FREE
                ? session.in(application.aid())
                : session.under(
                        application.aid(),
                        writer,
                        ChipTerms.key(application.keys().get(writer)));
    }

    private static void write(Desfire card, List<Change> changes) throws CardException {
        boolean pending = false;
        for (Change change : changes) {
            DesfireFile.Type type = change.image.file().type();
            if (type.hasRecords()) {
                appendRecords(card, change);
            } else {
                writeDifference(card, change);
            }
            pending |= type != DesfireFile.Type.STANDARD;
        }
        if (pending) {
            card.files().commit();
        }
    }

    /** Oldest first. Each record takes a transaction of its own, and the last is left for the caller's commit. */
    private static void appendRecords(Desfire card, Change change) throws CardException {
        DesfireFile file = change.image.file();
        List<Bytes> wanted = Content.wanted(change.image);
        for (int age = wanted.size() - change.found.size() - 1; age >= 0; age--) {
            card.files()
                    .writeRecord(
                            file.number(), change.access, 0, wanted.get(age).toArray());
            if (age > 0) {
                card.files().commit();
            }
        }
    }

    private static void writeDifference(Desfire card, Change change) throws CardException {
        byte[] wanted = change.image.data();
        byte[] found = change.found.get(0).toArray();
        int from = Arrays.mismatch(wanted, found);
        int to = wanted.length;
        while (wanted[to - 1] == found[to - 1]) {
            to--;
        }
        DesfireFile file = change.image.file();
        card.files().write(file.number(), change.access, from, Arrays.copyOfRange(wanted, from, to));
    }
}
