package org.cardwright.engine.grants;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.authority.offline.GrantFile;
import org.cardwright.authority.offline.StationFiles;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Authority.Block;
import org.cardwright.authority.protocol.Authority.Hello;
import org.cardwright.authority.protocol.Authority.Report;
import org.cardwright.authority.protocol.Authority.Used;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.GrantStatus;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Outage;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.grants.LinkMemory.Imported;
import org.cardwright.engine.station.StationKeys;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.Vault;

/** An authority that a factory with no network reaches by carrying files. */
final class FileGrantor implements Grantor {
    private static final Texts TEXTS = Texts.of(FileGrantor.class);
    private static final String RESULTS_KEY = "results";

    private final Link link;
    private final Supplier<Vault> vault;
    private final StationKeys stationKeys;
    private final StationFiles files;
    private final Map<String, GrantFile> opened = new ConcurrentHashMap<>();

    FileGrantor(Link link, Supplier<Vault> vault, StationKeys stationKeys) {
        this.link = link;
        this.vault = vault;
        this.stationKeys = stationKeys;
        this.files = new StationFiles(link.terms(), link.key(), link.clock());
    }

    @Override
    public Link link() {
        return link;
    }

    Path writeRequest(String actor, GrantRequest request, Function<String, Path> place) {
        String id = request.grantId(link.terms());
        Path file = place.apply(fileName(id, ".request"));
        Optional<Hello> restored = link.memory()
                .read(facts -> facts.restoring ? Optional.of(new Hello(facts.lastClaim, true)) : Optional.empty());
        Bytes stationKey = Bytes.of(vault.get().publicKey(resultsKey()).getEncoded());
        files.writeRequest(file, restored, request.message(true, stationKey), request.cards());
        link.record("grant.requested", actor, Map.of("grant", id, "batch", request.batch()));
        if (link.asked(id).isEmpty()) {
            link.remember(request.asked(link, GrantState.PENDING, Counts.NONE));
        }
        return file;
    }

    AskedGrant importGrant(String actor, Path file) {
        GrantFile content = open(file);
        Grant grant = content.status().granted();
        VerifiedGrant.requireGenuine(grant, link);
        AskedGrant asked = link.asked(grant.id()).orElseThrow(() -> TEXTS.badInput("file.notAsked", grant.id()));
        imported(grant.id()).ifPresent(before -> {
            // Only a file that is read where it lies, and has moved, may be shown again.
            boolean moved = asked.state() == GrantState.GRANTED && !Files.exists(pathOf(before));
            if (grant.issue() < before.issue() || (grant.issue() == before.issue() && !moved)) {
                throw TEXTS.badInput("file.usedBefore", grant.id());
            }
        });
        // A grant is imported once, so a bad copy must not use that up.
        content.checkBlocks();
        for (RevocationKind kind : RevocationKind.values()) {
            link.updateList(kind, content.welcome().version(kind), () -> content.list(kind));
        }
        Imported imported = new Imported(grant.issue(), keep(grant, file));
        AskedGrant granted = asked.now(GrantState.GRANTED, content.status().counts());
        link.record("grant.imported", actor, Map.of("grant", grant.id(), "issue", Integer.toString(grant.issue())));
        link.memory().change(facts -> {
            facts.imported.put(grant.id(), imported);
            facts.grants.put(grant.id(), granted);
            facts.restoring = false;
            facts.lastContact = content.welcome().time();
        });
        return granted;
    }

    /** Keys, card data and maps may not rest in the home, even enciphered, so a file that has any stays where it is. */
    private String keep(Grant grant, Path file) {
        if (grant.keysByGrant() || grant.withData() || grant.mapDigest().length() > 0) {
            return file.toAbsolutePath().toString();
        }
        Path copy = link.file("-" + grant.id() + ".grant");
        DurableFiles.replace(copy, out -> Files.copy(file, out));
        return link.home().folder().relativize(copy).toString();
    }

    @Override
    public GrantStatus obtain(String actor, GrantRequest request, Progress progress) {
        String id = request.grantId(link.terms());
        if (link.memory().read(facts -> facts.restoring)) {
            throw TEXTS.notReady("file.restored");
        }
        Imported imported = imported(id)
                .orElseThrow(() -> TEXTS.notReady("file.none", id, link.role().title()));
        if (link.asked(id).orElseThrow().state() == GrantState.CLOSED) {
            throw Denial.CLOSED.with(id);
        }
        if (!Files.exists(pathOf(imported))) {
            throw TEXTS.notReady("file.gone", pathOf(imported));
        }
        GrantFile content = open(pathOf(imported));
        opened.put(id, content);
        return content.status();
    }

    private GrantFile open(Path file) {
        GrantFile content = new GrantFile(file, link.terms(), link.key(), link::dropped);
        if (content.welcome().lastClaim() < link.memory().read(facts -> facts.lastClaim)) {
            throw TEXTS.notReady("file.restored");
        }
        return content;
    }

    @Override
    public Optional<Serial> firstDifference(Grant grant, GrantRequest request) {
        return Optional.empty();
    }

    @Override
    public List<Used> used(Grant grant) {
        return fileOf(grant).used();
    }

    @Override
    public List<Block> claim(Grant grant, CardList list, CardList cards, boolean keys) {
        try {
            return IntStream.range(0, cards.size())
                    .map(at -> list.indexOf(cards.serial(at)) / Authority.BLOCK_CARDS)
                    .distinct()
                    .mapToObj(block -> fileOf(grant).blockOf(block * Authority.BLOCK_CARDS))
                    .toList();
        } catch (Refusal unreadable) {
            // The stick that holds the file may have been pulled out.
            throw new Outage(unreadable.message()).because(unreadable);
        }
    }

    @Override
    public Map<String, GrantState> report() {
        return Map.of();
    }

    /** Everything that the journal has of the grant, so that the latest file alone is enough. */
    Path writeResults(String actor, AskedGrant grant, boolean close, Function<String, Path> place) {
        Path file = place.apply(fileName(grant.id(), ".results"));
        boolean closing = close || grant.state() == GrantState.CLOSED;
        if (closing) {
            // The authority will give these serials to others, so the grant ends here before the file exists.
            link.remember(grant.now(GrantState.CLOSED, grant.counts()));
        }
        Stream<Report> reports = Outbox.unsent(link)
                .flatMap(stretch -> stretch.reports().stream())
                .filter(report -> report.grant().equals(grant.id()));
        // A home that has not been reconciled does not know what it may give back.
        boolean mayClose = closing && !link.memory().read(facts -> facts.restoring);
        files.writeResults(
                file,
                grant.id(),
                Stream.concat(reports, Stream.of(Outbox.closing(grant.id())).filter(last -> mayClose))
                        .iterator(),
                digest -> vault.get().sign(resultsKey(), Hash.SHA256, digest));
        link.record("grant.results-written", actor, Map.of("grant", grant.id(), "closed", Boolean.toString(closing)));
        return file;
    }

    private String fileName(String grant, String ending) {
        return grant + "-" + link.role().id() + ending;
    }

    private Optional<Imported> imported(String grant) {
        return link.memory().read(facts -> Optional.ofNullable(facts.imported.get(grant)));
    }

    private Path pathOf(Imported imported) {
        return link.home().folder().resolve(imported.path());
    }

    private GrantFile fileOf(Grant grant) {
        return Objects.requireNonNull(opened.get(grant.id()));
    }

    private KeyId resultsKey() {
        return stationKeys.signingKey(RESULTS_KEY);
    }
}
