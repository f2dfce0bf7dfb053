package org.cardwright.authority.ledger;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Texts;

/** Where an authority's books are kept: a folder for one machine, or PostgreSQL for several. */
public final class Books {
    private static final Texts TEXTS = Texts.of(Books.class);
    private static final Pattern BOOK_NAME = Pattern.compile("[a-z][a-z0-9-]*");
    private static final Pattern PASSWORD_IN_URL = Pattern.compile("(?i)[?&]password=|//[^/?]*@");

    private final Function<String, BookStorage> storage;
    private final boolean inFolder;

    private Books(Function<String, BookStorage> storage, boolean inFolder) {
        this.storage = storage;
        this.inFolder = inFolder;
    }

    public static Books inFolder(Path folder) {
        return new Books(book -> new FileStorage(fileOf(DurableFiles.folder(folder), book)), true);
    }

    /** Whether a copy of the folder takes the books with it. */
    public boolean areInFolder() {
        return inFolder;
    }

    public static boolean isInFolder(Path folder, String book) {
        return Files.exists(fileOf(folder, book));
    }

    private static Path fileOf(Path folder, String book) {
        return folder.resolve(book + ".ledger");
    }

    /** Connects when a book is first used, and again after the database has been away. */
    public static Books inPostgres(String url, String user, String password) {
        if (!url.startsWith("jdbc:postgresql://")) {
            throw TEXTS.badInput("database.badUrl");
        }
        // The address is stored in clear.
        if (PASSWORD_IN_URL.matcher(url).find()) {
            throw TEXTS.badInput("database.passwordInUrl");
        }
        return new Books(book -> new PostgresStorage(url, user, password, book), false);
    }

    /**
     * Opens a book, which is empty if it is new.
     *
     * @param entryType what Jackson reads each entry as; usually a sealed interface with {@code @JsonTypeInfo}
     * @param empty the state before the first entry, which the book owns from now on
     * @param apply changes the state by one entry; it must not fail, nor read the clock
     */
    public <S, E> Book<S, E> open(String name, Class<E> entryType, S empty, BiConsumer<S, E> apply) {
        if (!BOOK_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("Not a book's name: " + name);
        }
        return new Book<>(name, storage.apply(name), entryType, empty, apply);
    }
}
