package org.cardwright.engine.grants;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.wire.Dropped;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.engine.home.Home;
import org.cardwright.journal.Journal;
import org.cardwright.profiles.Authorizer;

/** A station's standing with one authority, whatever carries their messages. Thread-safe. */
final class Link {
    static final String FOLDER = "links";

    private final Home home;
    private final Journal journal;
    private final Clock clock;
    private final Authorizer role;
    private final LinkTerms terms;
    private final MessagingKey key;
    private final LinkMemory memory;
    private final Map<RevocationKind, RevocationList> lists = new EnumMap<>(RevocationKind.class);

    Link(Home home, Journal journal, Clock clock, Authorizer role, LinkTerms terms, MessagingKey key) {
        this.home = home;
        this.journal = journal;
        this.clock = clock;
        this.role = role;
        this.terms = terms;
        this.key = key;
        this.memory = new LinkMemory(file(".json"), journal::flush);
    }

    /** The lists of this kind that the home holds, from every authority that it has ever had. */
    static List<RevocationList> everyList(Home home, RevocationKind kind) {
        List<RevocationList> lists = new ArrayList<>();
        Path folder = home.subfolder(FOLDER);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + listEnding(kind))) {
            files.forEach(file -> lists.add(RevocationList.load(file)));
        } catch (IOException e) {
            throw DurableFiles.cannotRead(folder, e);
        }
        return lists;
    }

    Home home() {
        return home;
    }

    Journal journal() {
        return journal;
    }

    Clock clock() {
        return clock;
    }

    Authorizer role() {
        return role;
    }

    LinkTerms terms() {
        return terms;
    }

    MessagingKey key() {
        return key;
    }

    LinkMemory memory() {
        return memory;
    }

    /** A file of this link's in the home. */
    Path file(String ending) {
        return home.subfolder(FOLDER).resolve(terms.authority() + ending);
    }

    synchronized RevocationList list(RevocationKind kind) {
        return lists.computeIfAbsent(kind, unused -> RevocationList.load(listFile(kind)));
    }

    /** Fetches the authority's list only if it is the newer one. An older one is journalled, and changes nothing. */
    synchronized void updateList(RevocationKind kind, int offered, Supplier<List<RevocationPage>> fetch) {
        int held = list(kind).version();
        RevocationList list = offered > held ? RevocationList.of(fetch.get()) : list(kind);
        int version = offered > held ? list.version() : offered;
        if (version > held) {
            Json.store(listFile(kind), list);
            lists.put(kind, list);
        }
        if (version != held) {
            record(
                    version > held ? "link.list-updated" : "link.older-list-ignored",
                    Journal.SYSTEM,
                    Map.of("list", kind.id(), "version", Integer.toString(version), "held", Integer.toString(held)));
        }
    }

    void remember(AskedGrant grant) {
        memory.change(facts -> facts.grants.put(grant.id(), grant));
    }

    Optional<AskedGrant> asked(String grant) {
        return memory.read(facts -> Optional.ofNullable(facts.grants.get(grant)));
    }

    void dropped(Dropped dropped) {
        record("link.message-dropped", Journal.SYSTEM, dropped.details());
    }

    void record(String type, String actor, Map<String, String> details) {
        Map<String, String> fields = new HashMap<>(details);
        fields.put("authority", terms.authority());
        journal.append(type, actor, fields);
    }

    private Path listFile(RevocationKind kind) {
        return file(listEnding(kind));
    }

    private static String listEnding(RevocationKind kind) {
        return "-" + kind.id() + ".json";
    }
}
