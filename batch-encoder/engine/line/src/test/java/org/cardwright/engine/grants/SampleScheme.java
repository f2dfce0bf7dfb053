package org.cardwright.engine.grants;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Profile;

/** An authority's home, which may be serving, and the factories that it enrols. */
public final class SampleScheme implements AutoCloseable {
    public static final Actor FIRST = Actor.rehearsing("sample-officer-1");
    public static final Actor SECOND = Actor.rehearsing("sample-officer-2");

    private static final AtomicLong NEXT_SERIAL = new AtomicLong(1);

    private final Path folder;
    private final Rehearsal home;
    private final KeyAuthority authority;
    private AuthorityHost host;
    private int port;

    public SampleScheme(Path folder, Authorizer role) {
        this.folder = folder;
        home = new Rehearsal(folder.resolve(role.id()));
        authority = AuthorityOffice.of(home.station()).setUp(FIRST, AuthoritySettings.of(role, null), null, false);
    }

    /** An order whose serials and UIDs no other test has. */
    public static BatchRequest order(Profile profile, int cards, boolean withUids) {
        long first = NEXT_SERIAL.getAndAdd(cards);
        IntFunction<Optional<Uid>> uids = row ->
                Optional.of(Uid.fromHex("04E1%010X".formatted(first + row))).filter(uid -> withUids);
        return BatchRequest.of(
                profile,
                Order.generate(
                        "sample order", new Serial(first), cards, OrderRules.of(profile), uids, row -> Map.of()));
    }

    public Station station() {
        return home.station();
    }

    public KeyAuthority authority() {
        return authority;
    }

    /** On the same port each time. */
    public SampleScheme serve() {
        host = AuthorityHost.embedded(
                authority, FIRST, station().home(), AuthorityHost.listenAddress(null, port), true);
        port = host.address().uri().getPort();
        return this;
    }

    public void stop() {
        if (host != null) {
            host.close();
        }
    }

    /** The way is {@code amqps}, {@code wss} or {@code files}. */
    public void enrol(Station factory, String way, boolean keysByGrant) {
        enrol(factory, way, keysByGrant, null);
    }

    public void enrol(Station factory, String way, boolean keysByGrant, String sam) {
        Links links = Links.of(factory);
        Path file = folder.resolve(links.stationId() + ".enrolment");
        links.add(Rehearsal.OPERATOR, FIRST, file, invite(links.stationId(), way, keysByGrant, sam, file));
    }

    /** Writes an enrolment file, and returns its code. */
    String invite(String station, String way, boolean keysByGrant, String sam, Path file) {
        OfficerFiles files = new OfficerFiles(authority);
        LinkTerms.Broker broker =
                way.equals("files") ? null : files.broker(BrokerAddress.parse(way + "://127.0.0.1:" + port), null);
        return files.enrol(
                FIRST,
                SECOND,
                new Enrolments.Applicant(station, "Sample factory", keysByGrant, sam, broker, null),
                file);
    }

    public List<Grants.Errand> ask(Station factory, BatchRequest batch) {
        return new Grants(factory)
                .request(Rehearsal.OPERATOR, batch.profile(), batch.order(), 30, folder::resolve, Progress.NONE);
    }

    public String grant(Station factory, BatchRequest batch) {
        return approve(ask(factory, batch).get(0).grant().id());
    }

    public String approve(String id) {
        authority.approvals().approve(FIRST, id);
        authority.approvals().approve(SECOND, id);
        return id;
    }

    public Counts counts(String id) {
        return authority.approvals().summary(id).counts();
    }

    /** Takes a profile's master keys out of a rehearsal's vault, for good. */
    public static void destroyMasterKeys(Station factory, Profile profile) {
        factory.bind(profile).masterKeys().forEach(key -> factory.vault().destroy(key.id()));
    }

    /** Every file but the simulated cards, as text in upper case and as hex. */
    static String contentOf(Home home) throws IOException {
        StringBuilder content = new StringBuilder();
        try (Stream<Path> tree = Files.walk(home.folder())) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                if (!file.startsWith(home.file("simulator")) && !file.endsWith("lock")) {
                    byte[] bytes = Files.readAllBytes(file);
                    content.append(new String(bytes, StandardCharsets.ISO_8859_1).toUpperCase(Locale.ROOT))
                            .append(Bytes.hex(bytes));
                }
            }
        }
        return content.toString();
    }

    public static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(from)) {
            for (Path path : tree.toList()) {
                Files.copy(path, to.resolve(from.relativize(path)));
            }
        }
    }

    @Override
    public void close() {
        stop();
        home.close();
    }
}
