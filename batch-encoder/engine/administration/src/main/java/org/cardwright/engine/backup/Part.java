package org.cardwright.engine.backup;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a backup does with a file of the home. The parts are taken in this order, which {@link Snapshot} explains. */
enum Part {
    /** Changes seldom, and must fit the journal exactly. Any file that no other part claims. */
    STEADY(""),
    /** Names a place in a journal, which the copy of that journal must have reached. */
    BOOKMARK("(.*/)?[^/]*journal/head\\.json|links/(?!links\\.json)[^/]*\\.json"),
    JOURNAL("(.*/)?[^/]*journal/journal\\.log"),
    /** Must know of every serial that the journal has used, and of every result that a bookmark counts as reported. */
    LEDGER("authority/[^/]*\\.ledger"),
    /** A simulated card is on its shelf before it leaves its tray. */
    TRAY("simulator/tray-\\d+"),
    /** Changes with every card, and may be ahead of the journal but not behind it. */
    BUSY("simulator/(?!tray-).*|desk/(?!lists/).*|sign-ins\\.json|system\\.log(\\.1)?"),
    /** Is made again when needed. Even opening a lock file would take the lock from this process. */
    LEFT_OUT("(index|uploads)(/.*)?|setting-up|(.*/)?(lock|[^/]*\\.lock|\\.draft[^/]*|[^/]*\\.draft)");

    /** Means the same on every system: nothing that leads out of a folder, and no ending that Windows would drop. */
    private static final Pattern PLAIN_NAME = Pattern.compile("[^\\\\:\\p{Cc}]{0,254}[^\\\\:\\p{Cc}. ]");

    private final Pattern paths;

    Part(String paths) {
        this.paths = Pattern.compile(paths);
    }

    /** The path is below the home, with slashes. */
    static Part of(String path) {
        return LEFT_OUT.claims(path)
                ? LEFT_OUT
                : Stream.of(values())
                        .filter(part -> part.claims(path))
                        .findFirst()
                        .orElse(STEADY);
    }

    static boolean isPlain(String path) {
        return Stream.of(path.split("/", -1)).allMatch(PLAIN_NAME.asMatchPredicate());
    }

    private boolean claims(String path) {
        return paths.matcher(path).matches();
    }
}
