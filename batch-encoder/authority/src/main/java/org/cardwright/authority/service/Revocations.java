package org.cardwright.authority.service;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.register.RegisterEntry.ListChanged;
import org.cardwright.authority.register.RevokedList;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;

/** The officers' side of the lists of revoked cards and SAMs. */
public final class Revocations {
    private static final Texts TEXTS = Texts.of(Revocations.class);

    private final KeyAuthority authority;

    Revocations(KeyAuthority authority) {
        this.authority = authority;
    }

    /**
     * Returns how many were not on the list before.
     *
     * @param source the cards' issuer or the SAMs' maker, as annex X's lists name them; may be empty
     */
    public int add(Actor officer, RevocationKind kind, Collection<Uid> uids, String source) {
        String checked = source.isBlank() ? "" : Words.checked(source);
        return change(officer, kind, list -> {
            List<Uid> added =
                    uids.stream().distinct().filter(uid -> !list.contains(uid)).toList();
            if (list.size() + added.size() > RevocationPage.MAX_TOTAL) {
                throw TEXTS.badInput("list.full", RevocationPage.MAX_TOTAL);
            }
            return new ListChanged(kind, added, List.of(), checked, authority.now());
        });
    }

    /** Returns how many were on the list. */
    public int remove(Actor officer, RevocationKind kind, Collection<Uid> uids) {
        return change(officer, kind, list -> {
            List<Uid> removed = uids.stream().distinct().filter(list::contains).toList();
            return new ListChanged(kind, List.of(), removed, "", authority.now());
        });
    }

    public boolean contains(RevocationKind kind, Uid uid) {
        return authority.book().read(register -> register.revoked(kind).contains(uid));
    }

    public RevocationPage page(RevocationKind kind, int offset) {
        return authority.book().read(register -> register.revoked(kind).pageFrom(offset));
    }

    private int change(Actor officer, RevocationKind kind, Function<RevokedList, ListChanged> decide) {
        officer.require(Role.OFFICER);
        ListChanged change = authority.book().write((register, entries) -> {
            ListChanged decided = decide.apply(register.revoked(kind));
            if (size(decided) > 0) {
                entries.accept(decided);
            }
            return decided;
        });
        if (size(change) > 0) {
            authority.record(
                    "list-changed",
                    officer.name(),
                    Map.of(
                            "list", kind.id(),
                            "added", Integer.toString(change.added().size()),
                            "removed", Integer.toString(change.removed().size())));
        }
        return size(change);
    }

    private static int size(ListChanged change) {
        return change.added().size() + change.removed().size();
    }
}
