package org.cardwright.profiles.calypso;

import java.util.List;
import java.util.Set;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;

/**
 * A directory with its keys and files.
 *
 * @param access rehabilitate and invalidate; empty where the profile leaves them to the maker
 * @param keys issuer, load and debit
 */
public record CalypsoApplication(
        String name,
        Bytes aid,
        int lid,
        List<Access> access,
        List<CalypsoKey> keys,
        List<CalypsoFile> files,
        Presence presence) {
    /** The names of a directory's command groups, from group 0 up. */
    static final List<String> GROUPS = List.of("rehabilitate", "invalidate");

    public CalypsoFile file(String wanted) {
        return files.stream()
                .filter(file -> file.name().equals(wanted))
                .findFirst()
                .orElseThrow(() -> Texts.of(CalypsoApplication.class).badInput("absent", wanted));
    }

    CalypsoApplication variant(Set<String> flags) {
        List<CalypsoFile> present =
                files.stream().filter(file -> file.presence().holdsFor(flags)).toList();
        return new CalypsoApplication(name, aid, lid, access, keys, present, presence);
    }
}
