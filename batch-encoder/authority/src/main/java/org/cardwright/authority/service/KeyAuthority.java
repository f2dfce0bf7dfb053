package org.cardwright.authority.service;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.authority.ledger.Book;
import org.cardwright.authority.ledger.Books;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.register.Register;
import org.cardwright.authority.register.RegisterEntry;
import org.cardwright.authority.register.RegisterEntry.Founded;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.hsm.Vault;
import org.cardwright.journal.Journal;
import org.cardwright.profiles.Authorizer;

/** An authority, or a credit manager, on its ledger. Several processes may have the same one open. Thread-safe. */
public final class KeyAuthority implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(KeyAuthority.class);
    private static final int ID_BYTES = 6;

    /**
     * What the home lends to its authority.
     *
     * @param journal this process's own, where each decision is recorded once the ledger has it
     */
    public record Setting(
            Books books, Supplier<Vault> vault, Schemes schemes, Journal journal, Clock clock, boolean rehearsal) {}

    private final Setting setting;
    private final Authorizer role;
    private final Book<Register, RegisterEntry> book;
    private final Founded founding;
    private final AuthorityKeys keys;
    private final Contacts contacts = new Contacts(this);

    private KeyAuthority(Setting setting, Authorizer role, Book<Register, RegisterEntry> book, Founded founding) {
        this.setting = setting;
        this.role = role;
        this.book = book;
        this.founding = founding;
        this.keys = keysOf(setting, founding);
    }

    /** Refuses unless the ledger has an authority whose keys are in this vault. */
    public static KeyAuthority open(Setting setting, Authorizer role) {
        return start(setting, role, (register, entries) -> {
            Founded founding = register.founded().orElseThrow(() -> TEXTS.notReady("authority.none"));
            return requireKeys(setting, founding);
        });
    }

    /**
     * Opens the ledger's authority, or founds it if the ledger is new.
     *
     * @param replaceLostKeys if the vault lacks its keys, go on under new ones; every enrolment and grant then ends
     */
    public static KeyAuthority establish(Setting setting, Authorizer role, String actor, boolean replaceLostKeys) {
        List<Founded> made = new ArrayList<>();
        KeyAuthority authority = start(setting, role, (register, entries) -> {
            Optional<Founded> old = register.founded();
            if (old.isPresent()
                    && (!replaceLostKeys || keysOf(setting, old.get()).exist())) {
                return requireKeys(setting, old.get());
            }
            made.add(found(setting, role, old));
            entries.accept(made.get(0));
            return made.get(0);
        });
        made.forEach(founding -> authority.record(
                "founded", actor, Map.of("role", role.id(), "keyVersion", Integer.toString(founding.keyVersion()))));
        return authority;
    }

    private static KeyAuthority start(
            Setting setting, Authorizer role, Book.Decision<Register, RegisterEntry, Founded> founding) {
        Book<Register, RegisterEntry> book = setting.books()
                .open(role.id(), RegisterEntry.class, new Register(), (register, entry) -> entry.applyTo(register));
        try {
            return new KeyAuthority(setting, role, book, book.write(founding));
        } catch (RuntimeException e) {
            book.close();
            throw e;
        }
    }

    private static Founded found(Setting setting, Authorizer role, Optional<Founded> old) {
        String id = old.map(Founded::id)
                .orElseGet(() -> "AU" + Bytes.hex(Secret.random(ID_BYTES).expose()));
        int keyVersion = old.map(Founded::keyVersion).orElse(0) + 1;
        AuthorityKeys keys = new AuthorityKeys(setting.vault(), id, keyVersion);
        keys.generateMissing();
        return new Founded(
                id,
                role.id(),
                setting.rehearsal(),
                keyVersion,
                Bytes.of(keys.publicKey().getEncoded()));
    }

    private static Founded requireKeys(Setting setting, Founded founding) {
        if (founding.rehearsal() != setting.rehearsal()) {
            throw TEXTS.notReady("authority.otherMode", founding.id());
        }
        if (!keysOf(setting, founding).exist()) {
            throw TEXTS.notReady("authority.keysMissing", founding.id());
        }
        return founding;
    }

    private static AuthorityKeys keysOf(Setting setting, Founded founding) {
        return new AuthorityKeys(setting.vault(), founding.id(), founding.keyVersion());
    }

    public String id() {
        return founding.id();
    }

    public Authorizer role() {
        return role;
    }

    public AuthorityKeys keys() {
        return keys;
    }

    public Setting setting() {
        return setting;
    }

    public Enrolments enrolments() {
        return new Enrolments(this);
    }

    public Approvals approvals() {
        return new Approvals(this);
    }

    public Contacts contacts() {
        return contacts;
    }

    public Revocations revocations() {
        return new Revocations(this);
    }

    /** The authority as that station sees it. The caller has made sure who is asking. */
    public Authority serving(String station) {
        return new StationService(this, station);
    }

    /** Writes {@code authority.EVENT} to this process's journal. */
    public void record(String event, String actor, Map<String, String> details) {
        Map<String, String> fields = new HashMap<>(details);
        fields.put("authority", id());
        setting.journal().append("authority." + event, actor, fields);
    }

    Founded founding() {
        return founding;
    }

    Book<Register, RegisterEntry> book() {
        return book;
    }

    Instant now() {
        return setting.clock().instant().truncatedTo(ChronoUnit.SECONDS);
    }

    @Override
    public void close() {
        contacts.close();
        book.close();
    }
}
