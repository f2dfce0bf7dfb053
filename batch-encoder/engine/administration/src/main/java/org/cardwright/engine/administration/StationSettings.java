package org.cardwright.engine.administration;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Actor;
import org.cardwright.common.Closer;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.guard.Guarded;
import org.cardwright.engine.guard.SettingsGuard;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.ReaderNames;
import org.cardwright.engine.home.Settings;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.kiosk.Kiosk;
import org.cardwright.engine.kiosk.NetworkAddress;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.pkcs11.Tokens;

/** The administrator's settings of the station itself. Each change is journalled before it is made. */
public final class StationSettings {
    public static final int MOST_REJECTS_BEFORE_STOP = 1000;
    private static final Duration GLANCE = Duration.ofMillis(20);
    private static final Texts TEXTS = Texts.of(StationSettings.class);

    public record Current(LockDown lockDown, Settings settings) {}

    private final Station station;
    private final Home home;
    private final SettingsGuard guard;
    private final AccountGuard accounts;
    private final ApprovedChanges changes;
    private final Batches batches;

    public StationSettings(Station station) {
        this.station = station;
        this.home = station.home();
        this.guard = new SettingsGuard(station);
        this.accounts = AccountGuard.of(station);
        this.changes = ApprovedChanges.of(station);
        this.batches = Batches.of(station);
    }

    /** The settings in force. It takes no lock on the home. */
    public static Current shownTo(Actor viewer, Home home) {
        viewer.require(Role.ADMINISTRATOR, Role.AUDITOR);
        return new Current(LockDown.load(home.folder()), home.settings());
    }

    /** What the kiosk's network is set to. Refuses on any other computer. */
    public static NetworkAddress networkShownTo(Actor viewer) {
        viewer.require(Role.ADMINISTRATOR, Role.AUDITOR);
        return Kiosk.required().network();
    }

    public void lockDown(Actor actor, LockDown lockDown) {
        lockDown.check(home.folder());
        Map<String, String> fields = new TreeMap<>();
        fields.put("idleMinutes", Integer.toString(lockDown.idleMinutes()));
        fields.put("kiosk", Boolean.toString(lockDown.kiosk()));
        if (lockDown.folders() != null) {
            fields.put("import", lockDown.folders().importFrom());
            fields.put("export", lockDown.folders().exportTo());
        }
        journal(actor, "settings.lock-down", fields);
        guard.change(Guarded.lockDown(lockDown), () -> lockDown.store(home.folder()));
    }

    public void leaveKiosk(Actor actor) {
        actor.require(Role.ADMINISTRATOR);
        accounts.requireCurrent(actor);
        // With a damaged journal the administrator has to get out, to put a backup in its place.
        if (!station.journal().isDamaged()) {
            station.journal().appendLater("kiosk.left", actor.name(), Map.of());
        }
    }

    /** Only on a kiosk, and not under a batch, whose links it would cut. */
    public void network(Actor actor, NetworkAddress address) {
        actor.require(Role.ADMINISTRATOR);
        Kiosk kiosk = Kiosk.required();
        requireLineAtRest();
        journal(actor, "settings.network", Map.of("network", address.words()));
        kiosk.setNetwork(address);
    }

    public void rejectsBeforeStop(Actor actor, int count) {
        if (count < 1 || count > MOST_REJECTS_BEFORE_STOP) {
            throw TEXTS.badInput("settings.rejects", MOST_REJECTS_BEFORE_STOP);
        }
        journal(actor, "settings.rejects-before-stop", Map.of("count", Integer.toString(count)));
        guard.change(
                Guarded.rejectsBeforeStop(count),
                () -> home.changeSettings(settings -> settings.withRejectsBeforeStop(count)));
    }

    /** Whether every DESFire and Ultralight must carry NXP's signature, whatever its profile says. From the next batch on. */
    public void requireOriginality(Actor actor, boolean required) {
        journal(actor, "settings.originality", Map.of("required", Boolean.toString(required)));
        guard.change(
                Guarded.originality(required),
                () -> home.changeSettings(settings -> settings.withOriginality(required)));
    }

    /** Gives a reader the name that is written on it, or with an empty name takes that away. */
    public void nameReader(Actor actor, String systemName, String name) {
        home.exclusively(() -> {
            ReaderNames changed = ReaderNames.load(home).with(systemName, name.strip());
            journal(actor, "settings.reader-named", Map.of("reader", systemName, "name", name.strip()));
            changed.store(home);
        });
    }

    /** Waits for a card on a reader that had none, and gives that reader's system name. Nothing is sent to the card.
     *
     * @param watching runs once the cards that were there already have been set aside
     */
    public String readerThatGetsACard(Actor actor, Runnable watching, Progress progress) {
        actor.require(Role.ADMINISTRATOR);
        requireLineAtRest();
        Set<String> samReaders = AttachedSam.allIn(home).stream()
                .map(AttachedSam::reader)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        try (Closer opened = new Closer()) {
            List<CardReader> readers = PcscReaders.names().stream()
                    .filter(name -> !samReaders.contains(name))
                    .map(PcscReaders::open)
                    .map(opened::add)
                    .toList();
            if (readers.isEmpty()) {
                throw TEXTS.notReady("settings.noReader");
            }
            readers.stream()
                    .filter(reader -> reader.awaitCard(GLANCE).isPresent())
                    .forEach(CardReader::release);
            watching.run();
            while (true) {
                for (CardReader reader : readers) {
                    progress.report(0, 0);
                    if (reader.awaitCard(GLANCE).isPresent()) {
                        return reader.name();
                    }
                }
            }
        }
    }

    /** Points the station at another token, and locks the vault. It decides which keys go on cards, so it takes two. */
    public void chooseToken(Agreement agreement, TokenChoice token) {
        requireLineAtRest();
        if (Tokens.list(Path.of(token.library()), token.arguments()).stream()
                .noneMatch(found -> found.label().equals(token.label()))) {
            throw TEXTS.badInput("settings.noToken", token.label(), token.library());
        }
        Map<String, String> fields = new HashMap<>(Map.of("library", token.library(), "label", token.label()));
        fields.compute("arguments", (name, none) -> token.arguments());
        changes.carryOut(
                agreement.control(),
                "settings.token",
                fields,
                () -> guard.change(Guarded.token(token), () -> {
                    home.changeSettings(settings -> settings.withToken(token));
                    station.lockVault();
                }));
    }

    void requireLineAtRest() {
        if (batches.latest().filter(line -> !line.status().state().hasEnded()).isPresent()) {
            throw TEXTS.notReady("settings.lineRunning");
        }
    }

    void journal(Actor actor, String type, Map<String, String> fields) {
        actor.require(Role.ADMINISTRATOR);
        accounts.requireCurrent(actor);
        station.journal().append(type, actor.name(), fields);
    }
}
