package org.cardwright.engine.station;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cardwright.ceremony.run.CeremonyArchive;
import org.cardwright.common.Closer;
import org.cardwright.common.Outage;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.ConnectionSecrets;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.Settings;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.store.FolderCardStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An open home. This process owns it until {@link #close()}. Thread-safe. */
public final class Station implements AutoCloseable {
    /** The key of the message with which production's set-up refuses a token that holds rehearsal keys. */
    public static final String REHEARSAL_KEYS_FOUND = "setUp.rehearsalKeys";

    /** The type of a journal's first entry, which names the station and its mode. */
    static final String CREATED = "station.created";

    private static final Logger LOG = LoggerFactory.getLogger(Station.class);
    private static final Texts TEXTS = Texts.of(Station.class);
    static final String JOURNAL = "journal";

    private final Home home;
    private final Clock clock;
    private final StationProfiles profiles;
    private final StationKeys keys;
    private final RehearsalKeyring rehearsalKeys;
    private final ConnectionSecrets secrets;
    private final CeremonyArchive ceremonies;
    private final Journal journal;
    private final Ledger ledger;
    private final Closer opened = new Closer();
    private final Map<Class<?>, Object> services = new HashMap<>();
    private volatile @Nullable Vault vault;

    private Station(Home home, Clock clock, Progress progress) {
        this.home = home;
        this.clock = clock;
        profiles = new StationProfiles(home);
        keys = new StationKeys(home, this::vault);
        rehearsalKeys = new RehearsalKeyring(home);
        secrets = keys.connectionSecrets();
        ceremonies = new CeremonyArchive(home.folder(), new StationVenue(this));
        try {
            opened.add(home.lock());
            opened.add(this::lockVault);
            if (!Vaults.needsPin(home)) {
                vault = Vaults.open(home, new char[0]);
            }
            journal = opened.add(Journal.open(journalFolder(home), keys::seal, clock));
            requireFirstEntry(journal, home);
            ledger = opened.add(Ledger.open(journal, home.subfolder("index"), progress));
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** Opens with the vault still locked if it needs a PIN. The progress is that of the index catching up. */
    public static Station open(Home home, Progress progress) {
        return open(home, Clock.systemUTC(), progress);
    }

    public static Station open(Home home, Clock clock, Progress progress) {
        Station station = new Station(home, clock, progress);
        station.settleCeremony();
        return station;
    }

    /**
     * Makes a home and opens it, unlocked.
     *
     * @param token null for the file vault
     * @param pin the token's PIN or a production file vault's passphrase, which the caller wipes; else empty
     * @param furnish stores whatever else a home must have before it counts as one, such as its first accounts
     */
    public static Station create(
            Path folder, Mode mode, @Nullable TokenChoice token, char[] pin, Consumer<Home> furnish) {
        return create(folder, mode, token, pin, furnish, false);
    }

    /** A rehearsal on a token, with each built-in profile's public keys that the token can hold. The caller wipes the PIN. */
    public static Station createRehearsal(Path folder, TokenChoice token, char[] pin) {
        return create(folder, Mode.REHEARSAL, token, pin, home -> {}, true);
    }

    private static Station create(
            Path folder, Mode mode, @Nullable TokenChoice token, char[] pin, Consumer<Home> furnish, boolean withKeys) {
        Home home = Home.create(
                folder, mode, Settings.initial(token), made -> StationSetUp.run(made, pin, withKeys, furnish));
        Station station = open(home, Progress.NONE);
        try {
            station.unlock(pin);
        } catch (RuntimeException e) {
            station.close();
            throw e;
        }
        return station;
    }

    /** A rehearsal with the file vault, which gets each profile's public keys when they are first needed. */
    public static Station createRehearsal(Path folder) {
        return create(folder, Mode.REHEARSAL, null, new char[0], home -> {});
    }

    /** The public value that a rehearsal gives this key. */
    public static ClearKey rehearsalValue(MasterKey key) {
        return key.fixedRehearsalValue()
                .map(value -> new ClearKey(key.algorithm(), Secret.owning(value.toArray())))
                .orElseGet(() -> RehearsalKeys.of(key.label(), key.algorithm()));
    }

    /** A new journal in place of a lost one would know of no serial, so none is started. */
    private static Path journalFolder(Home home) {
        Path folder = home.file(JOURNAL);
        if (!Files.isDirectory(folder)) {
            throw TEXTS.checkFailed("journal.lost", folder);
        }
        return folder;
    }

    /** Editing {@code home.json} must not turn production into a rehearsal, where nobody signs in. */
    private static void requireFirstEntry(Journal journal, Home home) {
        if (journal.isDamaged()) {
            return;
        }
        Entry created = journal.read(Position.START, 2).stream()
                .filter(entry -> entry.type().equals(CREATED))
                .findFirst()
                .orElseThrow(() -> TEXTS.checkFailed("journal.lost", home.file(JOURNAL)));
        if (!created.field("mode").equals(home.identity().mode().id())) {
            throw TEXTS.notReady("mode.changed", home.folder());
        }
    }

    public boolean isLocked() {
        return vault == null;
    }

    /** Opens the vault, if it is locked, trying the PIN once. The caller wipes the PIN. */
    public void unlock(char[] pin) {
        synchronized (this) {
            if (vault == null) {
                vault = Vaults.open(home, pin);
            }
        }
        settleCeremony();
    }

    /** A failure does not keep the station shut: {@link #bind} tries again, and refuses until it succeeds. */
    private void settleCeremony() {
        try {
            if (!isLocked()) {
                ceremonies.settle();
            }
        } catch (Refusal e) {
            LOG.warn("An interrupted ceremony is still open: {}", e.getMessage());
        }
    }

    /** Closes the vault, as after another token was chosen. */
    public synchronized void lockVault() {
        Vault open = vault;
        vault = null;
        if (open != null) {
            open.close();
        }
    }

    /** Throws {@link Outage} while it is locked. */
    public Vault vault() {
        Vault open = vault;
        if (open == null) {
            throw new Outage(TEXTS.get("vault.locked"));
        }
        return open;
    }

    /** A profile as this station makes it now. In a rehearsal its public keys are put in the vault first. */
    public BoundProfile bind(Profile profile) {
        ceremonies.settledRegister();
        BoundProfile bound = profiles.bind(profile);
        supplyRehearsalKeys(List.of(profile));
        return bound;
    }

    /** Does nothing in production. */
    public void supplyRehearsalKeys(List<Profile> wanted) {
        if (home.isRehearsal()) {
            rehearsalKeys.supply(
                    vault(),
                    wanted.stream()
                            .flatMap(profile -> profile.masterKeys().stream())
                            .toList());
        }
    }

    /** The simulated cards of this home. Production has none, and refuses. */
    public CardStore simulatedCards() {
        return service(CardStore.class, station -> openSimulatedCards(home));
    }

    /** The same cards, for a process that does not own the home. */
    public static CardStore openSimulatedCards(Home home) {
        if (!home.isRehearsal()) {
            throw TEXTS.notReady("simulator.production");
        }
        return FolderCardStore.open(home.subfolder("simulator"));
    }

    /** The one instance of a part that lives as long as the station: made at first use, closed before the journal. */
    public <T> T service(Class<T> type, Function<Station, ? extends T> make) {
        synchronized (services) {
            Object service = services.get(type);
            if (service == null) {
                service = make.apply(this);
                services.put(type, service);
                if (service instanceof AutoCloseable closeable) {
                    opened.add(closeable);
                }
            }
            return type.cast(service);
        }
    }

    public Home home() {
        return home;
    }

    public boolean isRehearsal() {
        return home.isRehearsal();
    }

    public Clock clock() {
        return clock;
    }

    public StationProfiles profiles() {
        return profiles;
    }

    public StationKeys keys() {
        return keys;
    }

    public CeremonyArchive ceremonies() {
        return ceremonies;
    }

    public ConnectionSecrets secrets() {
        return secrets;
    }

    public Journal journal() {
        return journal;
    }

    /** The journal of a {@link Sidecar} that is not running, for the caller to close. */
    public Journal openJournal(Path folder) {
        return Journal.open(folder, keys::seal, clock);
    }

    public Ledger ledger() {
        return ledger;
    }

    @Override
    public void close() {
        opened.close();
    }
}
