package org.cardwright.engine.desk.lists;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.engine.desk.model.ListEntry;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.journal.Entry;
import org.cardwright.journal.ledger.Ledger;

/** The lists that this station holds. A remote load is money, so a list counts only as the journal says it came. */
public final class ActionLists {
    private static final Texts TEXTS = Texts.of(ActionLists.class);
    private static final String IMPORTED = "desk.list-imported";
    private static final String FORMAT_LINE = "cardwright list 1\n";

    /** A list as it was last imported. */
    public record Held(String profile, ListKind kind, long entries, Instant imported, String by) {}

    private final Home home;
    private final StationProfiles profiles;
    private final Ledger ledger;

    public ActionLists(Station station) {
        home = station.home();
        profiles = station.profiles();
        ledger = station.ledger();
    }

    /** Takes the place of the list's earlier version. The file is refused whole if any row is wrong. */
    public Held replace(Actor actor, String profile, Set<ListKind> kinds, ListKind kind, Path file, Progress progress) {
        return replace(actor, check(actor, profile, kinds, kind, file, ColumnChoices.NONE, progress));
    }

    /** Reads a list and says what it would do. It changes nothing. */
    public CheckedList check(
            Actor actor,
            String profile,
            Set<ListKind> kinds,
            ListKind kind,
            Path file,
            ColumnChoices choices,
            Progress progress) {
        actor.require(Role.OFFICER);
        if (!kinds.contains(kind)) {
            throw TEXTS.badInput("noSuchList", profile, kind.title());
        }
        ListFile list = ListFile.read(file, kind, profiles.named(profile), choices, progress);
        String lines = list.lines();
        List<Message> report = new ArrayList<>(list.notices());
        report.addAll(ListEffects.of(kind, lines));
        report.add(changes(profile, kind, lines));
        return new CheckedList(profile, kind, String.valueOf(file.getFileName()), lines, report);
    }

    /** Takes the place of the list's earlier version. */
    public Held replace(Actor actor, CheckedList list) {
        actor.require(Role.OFFICER);
        String profile = list.profile();
        ListKind kind = list.kind();
        String lines = list.lines();
        byte[] content = (FORMAT_LINE + lines).getBytes(StandardCharsets.US_ASCII);
        String digest = Bytes.hex(Bytes.sha256().digest(content));
        Optional<Entry> earlier = latest(profile, kind);
        DurableFiles.replace(file(profile, kind, digest), out -> out.write(content));
        Entry entry = ledger.journal()
                .append(
                        type(profile, kind),
                        actor.name(),
                        Map.of(
                                "entries",
                                Long.toString(lines.lines().count()),
                                "sha256",
                                digest,
                                "file",
                                list.fileName()));
        earlier.map(old -> old.field("sha256"))
                .filter(old -> !old.equals(digest))
                .ifPresent(old -> delete(file(profile, kind, old)));
        return held(profile, kind, entry);
    }

    public List<Held> held(String profile) {
        return Arrays.stream(ListKind.values())
                .flatMap(kind -> latest(profile, kind).map(entry -> held(profile, kind, entry)).stream())
                .toList();
    }

    /** A card's entries, list by list and by rising number. */
    public List<ListEntry> entriesFor(String profile, Set<ListKind> kinds, Uid uid, Optional<Serial> serial) {
        List<ListEntry> entries = new ArrayList<>();
        for (ListKind kind : kinds) {
            latest(profile, kind)
                    .map(entry -> content(profile, kind, entry.field("sha256")))
                    .ifPresent(content -> {
                        collect(kind, content, ListFile.key(uid), entries);
                        serial.ifPresent(number -> collect(kind, content, number.toString(), entries));
                    });
        }
        entries.sort(Comparator.comparing(ListEntry::kind).thenComparingLong(ListEntry::number));
        return entries;
    }

    /** For a remote load that left its card unchanged. */
    public static Message skipped(ListEntry load) {
        return TEXTS.get("list.loadSkipped", load.number(), load.product());
    }

    private Message changes(String profile, ListKind kind, String lines) {
        try {
            return latest(profile, kind)
                    .map(entry -> content(profile, kind, entry.field("sha256")).substring(FORMAT_LINE.length()))
                    .map(earlier -> ListEffects.changes(earlier, lines))
                    .orElse(TEXTS.get("list.firstVersion"));
        } catch (Refusal damaged) {
            // Importing again is the remedy for a damaged list, so this must not stop it.
            return TEXTS.get("list.lastDamaged");
        }
    }

    private static void collect(ListKind kind, String content, String card, List<ListEntry> entries) {
        String start = "\n" + card + ",";
        for (int at = content.indexOf(start); at >= 0; at = content.indexOf(start, at + 1)) {
            String[] values = content.substring(at + start.length(), content.indexOf('\n', at + 1))
                    .split(",", -1);
            entries.add(new ListEntry(
                    kind, Long.parseLong(values[0]), Long.parseLong(values[1]), Long.parseLong(values[2])));
        }
    }

    private String content(String profile, ListKind kind, String digest) {
        Path file = file(profile, kind, digest);
        try {
            byte[] content = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
            if (!Bytes.hex(Bytes.sha256().digest(content)).equals(digest)) {
                throw TEXTS.notReady("changed", kind.title(), profile);
            }
            return new String(content, StandardCharsets.US_ASCII);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    private Optional<Entry> latest(String profile, ListKind kind) {
        return ledger.queries().latest(type(profile, kind));
    }

    private Path file(String profile, ListKind kind, String digest) {
        return DurableFiles.folder(home.subfolder("desk").resolve("lists"))
                .resolve(profile + "-" + kind.id() + "-" + digest.substring(0, 12) + ".txt");
    }

    private static String type(String profile, ListKind kind) {
        return IMPORTED + "." + profile + "." + kind.id();
    }

    private static Held held(String profile, ListKind kind, Entry entry) {
        return new Held(profile, kind, Long.parseLong(entry.field("entries")), entry.time(), entry.actor());
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(file, e);
        }
    }
}
