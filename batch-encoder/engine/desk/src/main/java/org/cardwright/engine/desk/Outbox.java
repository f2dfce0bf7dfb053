package org.cardwright.engine.desk;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.desk.clearing.ClearingAddress;
import org.cardwright.engine.desk.clearing.ClearingHouse;
import org.cardwright.engine.desk.clearing.EventXml;
import org.cardwright.engine.desk.clearing.SigningCertificate;
import org.cardwright.engine.desk.internal.Schemes;
import org.cardwright.engine.desk.model.Capabilities;
import org.cardwright.engine.desk.model.ClearingEvent;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Receipt.Outcome;
import org.cardwright.engine.desk.model.Tickets;
import org.cardwright.engine.desk.records.DeskJournal;
import org.cardwright.engine.home.Restoration;
import org.cardwright.engine.sealing.PublicKeyFile;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.VaultSigningKey;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.CardEvent;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.BoundProfile;
import org.jspecify.annotations.Nullable;

/**
 * A scheme's event files. Every event of the journal goes into exactly one file, and a file waits here until it has
 * been exported or the clearing house has taken it. After a crash a file may be delivered again, under the same name.
 */
public final class Outbox {
    private static final Texts TEXTS = Texts.of(Outbox.class);
    private static final int ACTIONS_PER_FILE = 2000;
    // Each file's entry says how far the filing has come: two offsets in the journal, and the count of tickets.
    private static final String LAST_ACTION = "lastAction";
    private static final String LAST_TICKET = "lastTicket";
    private static final String TICKETS = "tickets";
    private static final long FILE_NUMBERS = 100_000_000;
    // After a restore, numbers go on as if the lost home had made a thousand files at once and then one a minute.
    private static final long GAP_AFTER_RESTORE = 1000;
    private static final Duration TIME_PER_NUMBER = Duration.ofMinutes(1);

    /** A signed file. */
    public record EventFile(String name, long events, Instant made, String sha256) {}

    private final Station station;
    private final Schemes schemes;
    private final DeskJournal journal;
    private final DeliveryLock deliveryLock;
    private final String profile;
    private final String filed;
    private final String delivered;

    public Outbox(Station station, String profile) {
        schemes = new Schemes(station);
        if (schemes.find(profile)
                .filter(scheme -> scheme.capabilities().hasEventFiles())
                .isEmpty()) {
            throw TEXTS.badInput("events.noScheme", profile, schemes.profiles(Capabilities::hasEventFiles));
        }
        journal = DeskJournal.of(station);
        deliveryLock = station.service(DeliveryLock.class, unused -> new DeliveryLock());
        this.station = station;
        this.profile = profile;
        filed = "desk.events-filed." + profile;
        delivered = "desk.events-delivered." + profile;
    }

    /** The built-in profiles whose schemes have event files. */
    public static List<String> profiles() {
        return Schemes.builtInProfiles(Capabilities::hasEventFiles);
    }

    /** Cardwright's own schema for this scheme's files; the official ones are not public. */
    public static byte[] schema(String profile) {
        String resource = Schemes.builtIn(profile)
                .flatMap(scheme -> scheme.capabilities().eventSchema())
                .orElseThrow(() -> TEXTS.badInput("events.noScheme", profile, profiles()));
        try (InputStream in = Objects.requireNonNull(EventXml.class.getResourceAsStream(resource), resource)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The public half of the key that signs this station's files, as PEM, for the clearing house to certify. */
    public static String publicKey(Station station, Actor actor) {
        require(actor);
        return PublicKeyFile.pem(station.vault().publicKey(signingKey(station)));
    }

    /** A PKCS #10 request for that key, as PEM. {@code subject} is a name such as {@code CN=Sample Issuer,C=MX}. */
    public String certificateRequest(Actor actor, String subject) {
        actor.require(Role.ADMINISTRATOR, Role.OFFICER);
        return SigningCertificate.request(new VaultSigningKey(station.vault(), signingKey(station)), subject);
    }

    /** The files that are signed from now on carry this certificate, in place of any earlier one. */
    public SigningCertificate attachCertificate(Actor actor, Path file) {
        actor.require(Role.ADMINISTRATOR, Role.OFFICER);
        SigningCertificate certificate = SigningCertificate.read(
                file,
                station.vault().publicKey(signingKey(station)),
                station.clock().instant());
        station.journal()
                .append(
                        "desk.certificate-set",
                        actor.name(),
                        Map.of(
                                "profile",
                                profile,
                                "subject",
                                certificate.subject(),
                                "until",
                                certificate.validUntil().toString()));
        Json.store(certificateFile(), certificate);
        return certificate;
    }

    /** The files that have been made and not delivered, oldest first. */
    public List<EventFile> waiting(Actor actor) {
        require(actor);
        return List.copyOf(waitingByNumber().values());
    }

    private NavigableMap<Long, EventFile> waitingByNumber() {
        long done =
                station.ledger().queries().latest(delivered).map(Outbox::number).orElse(0L);
        NavigableMap<Long, EventFile> files = new TreeMap<>();
        station.ledger().queries().forEachEntry(filed, Position.START, entry -> {
            if (number(entry) > done) {
                files.put(
                        number(entry),
                        new EventFile(
                                entry.field("name"),
                                Long.parseLong(entry.field("events")),
                                entry.time(),
                                entry.field("sha256")));
            }
        });
        return files;
    }

    /** Files what is new, copies every waiting file into the folder, and returns those. */
    public List<EventFile> export(Actor actor, Path folder, Progress progress) {
        return deliver(
                actor,
                "export",
                progress,
                (file, content) -> DurableFiles.replace(
                        DurableFiles.folder(folder).resolve(file.name()), out -> out.write(content)));
    }

    /** Files what is new, sends every waiting file in order, and returns those. What is not taken stays waiting. */
    public List<EventFile> send(Actor actor, Progress progress) {
        require(actor);
        ClearingAddress address = address().orElseThrow(() -> TEXTS.notReady("events.noAddress", profile));
        try (Secret password =
                station.secrets().get(secretName()).orElseThrow(() -> TEXTS.notReady("events.noAddress", profile))) {
            ClearingHouse house = new ClearingHouse(address, password);
            return deliver(actor, address.url(), progress, (file, content) -> house.send(file.name(), content));
        }
    }

    public Optional<ClearingAddress> address() {
        return Optional.of(addressFile())
                .filter(Files::exists)
                .map(file -> Json.load(file, ClearingAddress.class, ClearingAddress.FORMAT));
    }

    /** The caller wipes the password. */
    public void connect(Actor actor, ClearingAddress address, Secret password) {
        actor.require(Role.ADMINISTRATOR, Role.OFFICER);
        station.journal()
                .append(
                        "desk.clearing-set",
                        actor.name(),
                        Map.of("profile", profile, "url", address.url(), "user", address.user()));
        station.secrets().put(secretName(), password);
        Json.store(addressFile(), address);
    }

    private List<EventFile> deliver(
            Actor actor, String way, Progress progress, BiConsumer<EventFile, byte[]> delivery) {
        require(actor);
        synchronized (deliveryLock) {
            fileNewEvents(actor, progress);
            NavigableMap<Long, EventFile> files = waitingByNumber();
            files.forEach((number, file) -> {
                progress.report(files.headMap(number).size(), files.size());
                delivery.accept(file, content(file));
                station.journal()
                        .append(
                                delivered,
                                actor.name(),
                                Map.of("number", Long.toString(number), "name", file.name(), "to", way));
            });
            return List.copyOf(files.values());
        }
    }

    private void fileNewEvents(Actor actor, Progress progress) {
        BoundProfile bound = station.profiles().bind(station.profiles().named(profile));
        DeskRules rules = schemes.bind(schemes.named(profile), bound).rules();
        Optional<Entry> last = station.ledger().queries().latest(filed);
        long number = Math.max(
                last.map(Outbox::number).orElse(0L),
                Restoration.beyondEarlierCopies(station.home(), GAP_AFTER_RESTORE, TIME_PER_NUMBER));
        Map<String, String> reached = new HashMap<>();
        for (String mark : List.of(LAST_ACTION, LAST_TICKET, TICKETS)) {
            last.flatMap(entry -> entry.optional(mark)).ifPresent(value -> reached.put(mark, value));
        }
        Position after = position(reached.get(LAST_ACTION));
        for (List<DeskJournal.Ending> page = journal.endings(after, ACTIONS_PER_FILE);
                !page.isEmpty();
                page = journal.endings(after, ACTIONS_PER_FILE)) {
            progress.report(0, 0);
            DeskJournal.Ending end = page.get(page.size() - 1);
            after = end.position();
            List<EventXml.Dated> events = page.stream()
                    .flatMap(ending -> events(rules, ending.receipt()))
                    .toList();
            if (!events.isEmpty()) {
                reached.put(LAST_ACTION, Long.toString(end.offset()));
                file(actor, bound, ++number, events, reached);
            }
        }
        Optional<Tickets> tickets = schemes.named(profile).tickets();
        while (tickets.isPresent()) {
            List<EventXml.Dated> events = nextTickets(tickets.get(), rules, reached, progress);
            if (events.isEmpty()) {
                break;
            }
            file(actor, bound, ++number, events, reached);
        }
    }

    /** At most one file's worth, with the marks moved past them. The journal is read only if the index has more tickets than were filed. */
    private List<EventXml.Dated> nextTickets(
            Tickets tickets, DeskRules rules, Map<String, String> reached, Progress progress) {
        long filedBefore = Long.parseLong(reached.getOrDefault(TICKETS, "0"));
        long waiting = station.ledger()
                        .queries()
                        .count(CardQuery.ALL.withProfile(tickets.profile()).withStatus(CardStatus.ENCODED))
                - filedBefore;
        if (waiting <= 0) {
            return List.of();
        }
        BoundProfile bound = station.profiles().bind(station.profiles().named(tickets.profile()));
        long wanted = Math.min(waiting, ACTIONS_PER_FILE);
        List<EventXml.Dated> events = new ArrayList<>();
        Position after = position(reached.get(LAST_TICKET));
        while (events.size() < wanted) {
            progress.report(0, 0);
            List<Entry> page = station.journal().read(after, ACTIONS_PER_FILE);
            if (page.isEmpty()) {
                break;
            }
            for (Entry entry : page) {
                Optional<CardRecord> ticket = CardEvent.of(entry)
                        .filter(event -> event.status() == CardStatus.ENCODED
                                && entry.field("profile").equals(tickets.profile()))
                        .flatMap(event -> station.ledger().card(tickets.profile(), event.uid()));
                if (ticket.isPresent() && events.size() < wanted) {
                    events.add(dated(rules, ticket.get().started(), tickets.issued(bound, ticket.get())));
                    reached.put(LAST_TICKET, Long.toString(entry.offset()));
                }
                after = entry.position();
            }
        }
        reached.put(TICKETS, Long.toString(filedBefore + events.size()));
        return events;
    }

    private Position position(@Nullable String offset) {
        return offset == null
                ? Position.START
                : station.journal().entryAt(Long.parseLong(offset)).position();
    }

    private static EventXml.Dated dated(DeskRules rules, Instant time, ClearingEvent event) {
        return new EventXml.Dated(
                time, new ClearingEvent(event.name(), rules.samInEventFile(event.sam()), event.data()));
    }

    private Stream<EventXml.Dated> events(DeskRules rules, Receipt receipt) {
        Operation operation = receipt.operation();
        if (!operation.profile().equals(profile)) {
            return Stream.empty();
        }
        return (receipt.outcome() == Outcome.DONE ? operation.events() : rules.notCarriedOut(operation))
                .stream().map(event -> dated(rules, operation.time(), event));
    }

    private void file(
            Actor actor, BoundProfile bound, long number, List<EventXml.Dated> events, Map<String, String> reached) {
        String name = String.format(
                Locale.ROOT,
                "%s%s%08d.xml",
                bound.parameter("sender-id"),
                bound.parameter("clearing-id"),
                number % FILE_NUMBERS);
        byte[] content = new EventXml(
                        profile, station.isRehearsal(), station.clock().instant(), events)
                .signed(
                        new VaultSigningKey(station.vault(), signingKey(station)),
                        bound.parameter("signature-hash").equals("sha256"),
                        certificates());
        DurableFiles.replace(folder().resolve(name), out -> out.write(content));
        Map<String, String> fields = new HashMap<>(reached);
        fields.put("number", Long.toString(number));
        fields.put("name", name);
        fields.put("events", Integer.toString(events.size()));
        fields.put("sha256", Bytes.hex(Bytes.sha256().digest(content)));
        station.journal().append(filed, actor.name(), fields);
    }

    private List<X509Certificate> certificates() {
        if (!Files.exists(certificateFile())) {
            return List.of();
        }
        SigningCertificate certificate =
                Json.load(certificateFile(), SigningCertificate.class, SigningCertificate.FORMAT);
        certificate.requireUsable(
                station.vault().publicKey(signingKey(station)), station.clock().instant());
        return certificate.certificates();
    }

    private Path certificateFile() {
        return station.home().subfolder("desk").resolve("certificate-" + profile + ".json");
    }

    private byte[] content(EventFile file) {
        Path path = folder().resolve(file.name());
        try {
            byte[] content = Files.readAllBytes(path);
            if (!Bytes.hex(Bytes.sha256().digest(content)).equals(file.sha256())) {
                throw TEXTS.checkFailed("events.changed", path);
            }
            return content;
        } catch (IOException e) {
            throw DurableFiles.cannotRead(path, e);
        }
    }

    private static KeyId signingKey(Station station) {
        return station.keys().key("events", KeyAlgorithm.RSA2048);
    }

    private Path folder() {
        return DurableFiles.folder(
                station.home().subfolder("desk").resolve("events").resolve(profile));
    }

    private Path addressFile() {
        return station.home().subfolder("desk").resolve("clearing-" + profile + ".json");
    }

    private String secretName() {
        return "clearing/" + profile;
    }

    private static long number(Entry entry) {
        return Long.parseLong(entry.field("number"));
    }

    private static void require(Actor actor) {
        actor.require(Role.DESK_AGENT, Role.OFFICER, Role.OPERATOR);
    }

    /** The station's one lock on its outboxes. */
    private static final class DeliveryLock {}
}
