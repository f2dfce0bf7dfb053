package org.cardwright.authority.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.cardwright.common.Outage;
import org.cardwright.testing.Postgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BookTest {
    record Added(int number) {}

    @TempDir
    Path folder;

    private static Book<List<Integer>, Added> numbers(Books books) {
        return books.open("numbers", Added.class, new ArrayList<>(), (list, added) -> list.add(added.number()));
    }

    private static void addNext(Book<List<Integer>, Added> book) {
        book.update((list, entries) -> entries.accept(new Added(list.size())));
    }

    private static List<Integer> content(Books books) {
        try (var book = numbers(books)) {
            return book.read(List::copyOf);
        }
    }

    private static void assertWritersTakeTurns(Books books) {
        IntStream.range(0, 3)
                .mapToObj(writer -> CompletableFuture.runAsync(
                        () -> {
                            try (var book = numbers(books)) {
                                IntStream.range(0, 20).forEach(i -> addNext(book));
                            }
                        },
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(content(books)).isEqualTo(IntStream.range(0, 60).boxed().toList());
    }

    @Test
    void anAddressWithAPasswordIsRefusedAndNotQuoted() {
        for (String url :
                List.of("//127.0.0.1/db?ssl=true&password=sample-secret", "//me:sample-secret@127.0.0.1/db")) {
            assertThatThrownBy(() -> Books.inPostgres("jdbc:postgresql:" + url, "sample", "sample"))
                    .hasMessageContaining("Leave the password out")
                    .hasMessageNotContaining("sample-secret");
        }
    }

    @Test
    void writersOfOneFileDecideOnEachOthersEntries() {
        assertWritersTakeTurns(Books.inFolder(folder));
    }

    @Test
    void postgresKeepsEveryEntryThroughACrash() throws IOException {
        try (Postgres postgres = new Postgres()) {
            Books books = Books.inPostgres(postgres.url(), Postgres.USER, Postgres.PASSWORD);
            assertWritersTakeTurns(books);
            try (var book = numbers(books)) {
                addNext(book);
                postgres.crash();
                assertThatThrownBy(() -> addNext(book)).isInstanceOf(Outage.class);
                postgres.start();
                addNext(book);
            }
            assertThat(content(books)).hasSize(62).endsWith(60, 61);
        }
    }

    @Test
    void aDecisionThatFailsLeavesNothing() {
        var book = numbers(Books.inFolder(folder));
        assertThatThrownBy(() -> book.update((list, entries) -> {
                    entries.accept(new Added(7));
                    throw new IllegalStateException("refused");
                }))
                .hasMessage("refused");
        addNext(book);

        assertThat(content(Books.inFolder(folder))).containsExactly(0);
    }

    @Test
    void aTornLastLineIsDropped() throws IOException {
        addNext(numbers(Books.inFolder(folder)));
        Files.writeString(folder.resolve("numbers.ledger"), "0A1B {\"form", StandardOpenOption.APPEND);

        addNext(numbers(Books.inFolder(folder)));

        assertThat(content(Books.inFolder(folder))).containsExactly(0, 1);
    }

    @Test
    void anEditedOrRemovedLineIsRefused() throws IOException {
        var book = numbers(Books.inFolder(folder));
        IntStream.range(0, 3).forEach(i -> addNext(book));
        Path file = folder.resolve("numbers.ledger");
        List<String> lines = Files.readAllLines(file);

        Files.write(file, List.of(lines.get(0), lines.get(1).replace("\"number\":1", "\"number\":9"), lines.get(2)));
        assertThatThrownBy(() -> content(Books.inFolder(folder))).hasMessageStartingWith("Line 2 ");

        Files.write(file, List.of(lines.get(0), lines.get(2)));
        assertThatThrownBy(() -> content(Books.inFolder(folder))).hasMessageStartingWith("Line 2 ");
        assertThatThrownBy(() -> addNext(book)).hasMessageContaining("shorter");
    }
}
