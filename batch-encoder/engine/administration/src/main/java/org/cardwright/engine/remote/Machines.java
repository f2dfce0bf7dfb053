package org.cardwright.engine.remote;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.DualControl;
import org.cardwright.common.internal.LockFile;
import org.cardwright.engine.access.Machine;
import org.cardwright.engine.access.MachineFile;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Position;

/**
 * The machines of a home, in {@code machines.json}. Changing them takes no lock on the home, so that a token can be
 * revoked while the API serves; whoever owns the home puts each change in the journal when it sees it.
 */
public final class Machines {
    private static final Texts TEXTS = Texts.of(Machines.class);

    private static final int MAX_MACHINES = 1000;
    private static final int TOKEN_BYTES = 32;
    /** Between the two names in {@link Machine#addedBy}. */
    private static final String AND = ", ";

    private final AccountGuard accounts;
    private final MachineFile file;
    private final Path lock;

    public Machines(Home home) {
        this.accounts = AccountGuard.beside(home);
        this.file = new MachineFile(home.folder());
        this.lock = home.file("machines.lock");
    }

    /** Refuses a person who may not start the line API by command. */
    public static void requireMayServe(Actor person) {
        person.require(Role.OPERATOR);
    }

    /** The list as a person sees it, which takes a role, whichever it is. */
    public List<Machine> all(Actor viewer) {
        viewer.require(Role.values());
        return all();
    }

    /** For the station's own use, as in checking a token. Revoked ones included, oldest first. */
    public List<Machine> all() {
        return file.load();
    }

    /** Returns the machine's token, which is shown this once and stored only as its digest. */
    public String add(Agreement agreement, String name) {
        accounts.requireCurrent(agreement.asker(), agreement.approver());
        RemoteHeads.requireName(name);
        try (Secret random = Secret.random(TOKEN_BYTES)) {
            String token = "cw_" + Base64.getUrlEncoder().withoutPadding().encodeToString(random.expose());
            String people =
                    agreement.asker().name() + AND + agreement.approver().name();
            change(machines -> {
                if (machines.stream()
                        .anyMatch(known -> !known.isRevoked() && known.name().equals(name))) {
                    throw TEXTS.badInput("machine.exists", name);
                }
                if (machines.size() >= MAX_MACHINES) {
                    throw TEXTS.badInput("machine.tooMany", MAX_MACHINES);
                }
                machines.add(
                        new Machine(name, digest(token), Instant.now().truncatedTo(ChronoUnit.SECONDS), people, null));
            });
            return token;
        }
    }

    /** Taking a right away needs no second person. */
    public void revoke(Actor administrator, String name) {
        administrator.require(Role.ADMINISTRATOR);
        change(machines -> {
            Machine machine = machines.stream()
                    .filter(known -> !known.isRevoked() && known.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> TEXTS.badInput("machine.unknown", name));
            machines.set(
                    machines.indexOf(machine),
                    new Machine(name, machine.tokenDigest(), machine.added(), machine.addedBy(), administrator.name()));
        });
    }

    /** Writes down the changes that the journal does not have yet. */
    public void journalInto(Station station) {
        station.home().exclusively(() -> {
            Set<String> journalled = new HashSet<>();
            for (String type : List.of(MachineFile.ADDED, MachineFile.REVOKED)) {
                station.ledger()
                        .queries()
                        .forEachEntry(type, Position.START, entry -> journalled.add(type + entry.field("number")));
            }
            List<Machine> machines = all();
            for (int number = 0; number < machines.size(); number++) {
                Machine machine = machines.get(number);
                Map<String, String> fields = MachineFile.fieldsOf(number, machine);
                if (!journalled.contains(MachineFile.ADDED + number)) {
                    String[] people = machine.addedBy().split(AND, 2);
                    Map<String, String> approved = new TreeMap<>(fields);
                    if (people.length == 2) {
                        approved.put(DualControl.APPROVER, people[1]);
                    }
                    station.journal().append(MachineFile.ADDED, people[0], approved);
                }
                if (machine.revokedBy() != null && !journalled.contains(MachineFile.REVOKED + number)) {
                    station.journal().append(MachineFile.REVOKED, machine.revokedBy(), fields);
                }
            }
        });
    }

    public static Bytes digest(String token) {
        return Bytes.of(Bytes.sha256().digest(token.getBytes(StandardCharsets.UTF_8)));
    }

    private void change(Consumer<List<Machine>> edit) {
        try (LockFile exclusive = LockFile.await(lock)) {
            List<Machine> machines = new ArrayList<>(all());
            edit.accept(machines);
            file.store(machines);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(lock, e);
        }
    }
}
