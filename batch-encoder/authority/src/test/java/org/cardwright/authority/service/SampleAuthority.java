package org.cardwright.authority.service;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import org.cardwright.authority.ledger.Books;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Authority.CardPage;
import org.cardwright.authority.protocol.Authority.Request;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.GrantStatus;
import org.cardwright.authority.protocol.Invitation;
import org.cardwright.common.Actor;
import org.cardwright.common.Closer;
import org.cardwright.common.DurableFiles;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.file.FileVault;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;

/** An authority in a folder, with the rehearsal's Jalisco keys and a clock that a test can move. */
public final class SampleAuthority implements AutoCloseable {
    public static final Actor FIRST = Actor.rehearsing("sample-officer-1");
    public static final Actor SECOND = Actor.rehearsing("sample-officer-2");
    public static final String STATION = "ST00000000000A";
    public static final BoundProfile JALISCO = Profiles.builtIn("jalisco").rehearsal();

    private final Closer opened = new Closer();
    private final KeyAuthority.Setting setting;
    private final KeyAuthority authority;
    private Duration ahead = Duration.ZERO;

    public SampleAuthority(Path folder) {
        Vault vault = opened.add(FileVault.rehearsal(folder.resolve("vault.json")));
        JALISCO.masterKeys().forEach(key -> vault.importKey(key.id(), RehearsalKeys.of(key.label(), key.algorithm())));
        Clock clock = ((InstantSource) () -> Instant.now().plus(ahead)).withZone(ZoneOffset.UTC);
        Journal journal = opened.add(
                Journal.open(DurableFiles.folder(folder.resolve("journal")), message -> new byte[32], clock));
        Schemes schemes = new Schemes() {
            @Override
            public BoundProfile named(String name) {
                return bind(Profiles.builtIn(name));
            }

            @Override
            public BoundProfile bind(Profile map) {
                return map.rehearsal();
            }
        };
        setting = new KeyAuthority.Setting(Books.inFolder(folder), () -> vault, schemes, journal, clock, true);
        authority = opened.add(KeyAuthority.establish(setting, Authorizer.AUTHORITY, FIRST.name(), false));
    }

    public KeyAuthority authority() {
        return authority;
    }

    /** The same ledger, read afresh as another process would. */
    public KeyAuthority again() {
        return opened.add(KeyAuthority.open(setting, Authorizer.AUTHORITY));
    }

    public void pass(Duration time) {
        ahead = ahead.plus(time);
    }

    public Invitation enrol(String station, boolean keysByGrant) {
        return authority
                .enrolments()
                .enrol(
                        FIRST,
                        SECOND,
                        new Enrolments.Applicant(station, "Sample factory", keysByGrant, null, null, null));
    }

    public static Request request(CardList cards, boolean renew) {
        return new Request(
                "jalisco", JALISCO.digest(), cards.size(), cards.digest(), cards.pageFrom(0), 30, renew, null);
    }

    public String ask(String station, CardList cards) {
        Authority asStation = authority.serving(station);
        GrantStatus status = asStation.request(request(cards, true));
        while (status.state() == GrantState.INCOMPLETE) {
            status =
                    asStation.addCards(new CardPage(status.id(), status.received(), cards.pageFrom(status.received())));
        }
        return status.id();
    }

    public String grant(String station, CardList cards) {
        String id = ask(station, cards);
        authority.approvals().approve(FIRST, id);
        authority.approvals().approve(SECOND, id);
        return id;
    }

    /** That field of each journal entry of this type that has it. */
    public List<String> journalled(String type, String field) {
        return setting.journal().read(Position.START, Integer.MAX_VALUE).stream()
                .filter(entry -> entry.type().equals(type))
                .flatMap(entry -> entry.optional(field).stream())
                .toList();
    }

    @Override
    public void close() {
        opened.close();
    }
}
