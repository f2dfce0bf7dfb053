package org.cardwright.engine.authority;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.BoundProfile;
import org.jspecify.annotations.Nullable;

/** A home's own authority, in the process that owns the home. A server may have the same ledger open meanwhile. */
public final class AuthorityOffice implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(AuthorityOffice.class);

    private final Station station;
    private final Map<Authorizer, KeyAuthority> open = new EnumMap<>(Authorizer.class);
    private final Map<String, BoundProfile> onTrial = new ConcurrentHashMap<>();

    private AuthorityOffice(Station station) {
        this.station = station;
    }

    public static AuthorityOffice of(Station station) {
        return station.service(AuthorityOffice.class, AuthorityOffice::new);
    }

    /** False in production until an officer has set one up. */
    public boolean exists() {
        return station.isRehearsal()
                || AuthoritySettings.storedIn(station.home()).isPresent();
    }

    /**
     * Founds the authority, or joins the one that the database has already.
     *
     * @param databasePassword stays the caller's; null without a database
     * @param replaceLostKeys see {@link KeyAuthority#establish}
     */
    public synchronized KeyAuthority setUp(
            Actor officer, AuthoritySettings settings, @Nullable Secret databasePassword, boolean replaceLostKeys) {
        officer.require(Role.OFFICER);
        if (!AuthoritySettings.storedIn(station.home()).orElse(settings).equals(settings)) {
            throw TEXTS.badInput("alreadySetUp");
        }
        if (databasePassword != null) {
            station.secrets().put(AuthoritySettings.DATABASE_PASSWORD, databasePassword);
        }
        KeyAuthority authority =
                KeyAuthority.establish(setting(settings), settings.role(), officer.name(), replaceLostKeys);
        Optional.ofNullable(open.put(settings.role(), authority)).ifPresent(KeyAuthority::close);
        settings.storeIn(station.home());
        return authority;
    }

    /** The authority that this home's officers work for. */
    public KeyAuthority authority() {
        return inRole(AuthoritySettings.inForce(station.home()).role()).orElseThrow();
    }

    /** As {@link #authority()}, for someone who only looks. */
    public KeyAuthority shownTo(Actor viewer) {
        viewer.require(Role.OFFICER, Role.AUDITOR);
        return authority();
    }

    /** Whether the home has an authority in this role now. A rehearsal takes on any other role when a profile needs it. */
    public boolean plays(Authorizer role) {
        boolean rehearsed = role == Authorizer.AUTHORITY || AuthoritySettings.hasLedger(station.home(), role);
        return settingsFor(role).isPresent() || (station.isRehearsal() && rehearsed);
    }

    /** Empty in production, unless the home was set up for that role. */
    public synchronized Optional<KeyAuthority> inRole(Authorizer role) {
        KeyAuthority known = open.get(role);
        if (known != null && known.keys().exist()) {
            return Optional.of(known);
        }
        if (!station.isRehearsal() && !plays(role)) {
            return Optional.empty();
        }
        // A rehearsal that nobody has set up must outlive the wiping of its token in a practice ceremony.
        KeyAuthority authority = settingsFor(role)
                .map(settings -> KeyAuthority.open(setting(settings), role))
                .orElseGet(() ->
                        KeyAuthority.establish(setting(AuthoritySettings.of(role, null)), role, Journal.SYSTEM, true));
        Optional.ofNullable(open.put(role, authority)).ifPresent(KeyAuthority::close);
        return Optional.of(authority);
    }

    /** While the station asks, a rehearsal's authority takes its profile as it is, so that a new YAML file can be tried at once. */
    public <T> T tryingOut(BoundProfile profile, Supplier<T> asking) {
        if (station.isRehearsal()) {
            onTrial.put(profile.name(), profile);
        }
        try {
            return asking.get();
        } finally {
            onTrial.remove(profile.name());
        }
    }

    private Optional<AuthoritySettings> settingsFor(Authorizer role) {
        return AuthoritySettings.storedIn(station.home()).filter(settings -> settings.role() == role);
    }

    private KeyAuthority.Setting setting(AuthoritySettings settings) {
        Function<String, BoundProfile> byName = name -> Objects.requireNonNullElseGet(
                onTrial.get(name), () -> station.bind(station.profiles().named(name)));
        return new KeyAuthority.Setting(
                settings.books(station.home(), station.secrets()),
                station::vault,
                new HomeSchemes(byName, station::bind),
                station.journal(),
                station.clock(),
                station.isRehearsal());
    }

    @Override
    public synchronized void close() {
        open.values().forEach(KeyAuthority::close);
    }
}
