package org.cardwright.engine.authority;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cardwright.authority.wire.Dropped;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;

/** What an authority's journals say of its serving: whether they are whole, and which messages were dropped. */
public final class ServerAudit {
    /** The process whose journal is checked; see {@link AuthorityHost#journalFolder}. */
    public static final String SERVER = "server";

    private static final Texts TEXTS = Texts.of(ServerAudit.class);
    private static final String DROPPED = "authority.message-dropped";

    /**
     * A message that was not acted on.
     *
     * @param sender as the message claimed, if it got so far
     */
    public record Drop(Instant time, Optional<String> sender, Dropped.Reason reason) {
        private static Drop of(Entry entry) {
            return new Drop(entry.time(), entry.optional("sender"), Dropped.Reason.byId(entry.field("reason")));
        }
    }

    private final Home home;

    public ServerAudit(Actor viewer, Home home) {
        viewer.require(Role.AUDITOR, Role.OFFICER);
        this.home = home;
    }

    public boolean hasServerJournal() {
        return Files.isDirectory(AuthorityHost.journalFolder(home, SERVER));
    }

    /**
     * Refuses unless the journal of {@code authority serve} is whole, and hands over its drops, oldest first.
     *
     * @param open opens a journal under the home's sealing key, and refuses while the server has it
     * @return how many entries it has
     */
    public long checkServerJournal(Function<Path, Journal> open, Progress progress, Consumer<Drop> drops) {
        if (!hasServerJournal()) {
            throw TEXTS.badInput("audit.neverServed");
        }
        try (Journal journal = open.apply(AuthorityHost.journalFolder(home, SERVER))) {
            journal.verify(progress).fault().ifPresent(fault -> {
                throw TEXTS.checkFailed("audit.damaged", fault);
            });
            return journal.forEach(Position.START, entry -> {
                        if (entry.type().equals(DROPPED)) {
                            drops.accept(Drop.of(entry));
                        }
                    })
                    .sequence();
        }
    }

    /** Those of the home's own journal, oldest first: dropped while the window served, or from an imported file. */
    public void forEachOwnDrop(Station station, Consumer<Drop> drops) {
        station.ledger().queries().forEachEntry(DROPPED, Position.START, entry -> drops.accept(Drop.of(entry)));
    }
}
