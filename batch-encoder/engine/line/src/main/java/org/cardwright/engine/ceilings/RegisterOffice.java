package org.cardwright.engine.ceilings;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cardwright.authority.ceilings.CeilingRegister;
import org.cardwright.authority.ceilings.RegisteredSam;
import org.cardwright.authority.ceilings.SamChange;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.samc1.SamC1Kinds;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;
import org.cardwright.journal.ledger.Ledger;

/** The officers' work on the register of SAMs. A ceiling service may be using it meanwhile. */
public final class RegisterOffice implements AutoCloseable {
    private final Home home;
    private final Journal journal;
    private final Ledger ledger;
    private final CeilingRegister register;

    private RegisterOffice(Home home, Journal journal, Ledger ledger, CeilingRegister register) {
        this.home = home;
        this.journal = journal;
        this.ledger = ledger;
        this.register = register;
    }

    /** Refuses in a production home that has no authority. */
    public static RegisterOffice of(Station station) {
        return station.service(
                RegisterOffice.class,
                open -> new RegisterOffice(
                        open.home(),
                        open.journal(),
                        open.ledger(),
                        registerOf(AuthorityOffice.of(open).authority())));
    }

    static CeilingRegister registerOf(KeyAuthority authority) {
        return new CeilingRegister(
                authority.setting().books(), serial -> authority.revocations().contains(RevocationKind.SAMS, serial));
    }

    public List<RegisteredSam> list(Actor actor) {
        actor.require(Role.OFFICER, Role.AUDITOR);
        return register.all();
    }

    /** Returns the SAM's entry as it is now. */
    public RegisteredSam change(Actor officer, SamChange change) {
        change(officer, List.of(change));
        return register.find(change.serial()).orElseThrow();
    }

    /**
     * What an import did.
     *
     * @param notices what had to be assumed about the file
     */
    public record Imported(int rows, int changed, List<Message> notices) {
        public Message describe() {
            return Texts.of(Imported.class).get("imported", rows, changed);
        }
    }

    /** Takes every row of a CSV or xlsx file, or none. */
    public Imported importFile(Actor officer, Path file, Progress progress) {
        return importFile(officer, file, ColumnChoices.NONE, progress);
    }

    /** The same, with what a person has said about the columns. */
    public Imported importFile(Actor officer, Path file, ColumnChoices choices, Progress progress) {
        officer.require(Role.OFFICER);
        RegisterFile read = RegisterFile.read(file, choices, progress);
        return new Imported(read.changes().size(), change(officer, read.changes()), read.notices());
    }

    @Override
    public void close() {
        register.close();
    }

    CeilingRegister register() {
        return register;
    }

    private int change(Actor officer, List<SamChange> changes) {
        officer.require(Role.OFFICER);
        journal.requireUndamaged();
        SamC1Kinds kinds = SamC1Kinds.of(home);
        // Looked up beforehand, since the register stays locked against the service for as long as a change takes.
        Map<Uid, SamChange.Defaults> defaults = new HashMap<>();
        changes.forEach(change -> defaults.computeIfAbsent(
                change.serial(),
                serial -> kinds.registerDefaults(
                        serial, kind -> ledger.card(kind.name(), serial).isPresent())));
        List<RegisteredSam> changed = register.change(changes, serial -> Objects.requireNonNull(defaults.get(serial)));
        changed.forEach(sam -> journal.appendLater("ceiling.registered", officer.name(), fieldsOf(sam)));
        journal.flush();
        return changed.size();
    }

    /** The holder may be a person, and so stays out of the journal. */
    private static Map<String, String> fieldsOf(RegisteredSam sam) {
        Map<String, String> fields = new HashMap<>(
                Map.of("uid", sam.serial().toString(), "state", sam.state().id()));
        for (RegisteredSam.Allowance allowance : sam.allowances()) {
            String suffix = allowance.counter() == null ? "" : "." + allowance.counter();
            fields.put("ceiling" + suffix, Long.toString(allowance.ceiling()));
            fields.put("available" + suffix, Long.toString(allowance.available()));
        }
        return fields;
    }
}
