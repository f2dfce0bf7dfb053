package org.cardwright.engine.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;
import org.cardwright.journal.Journal;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.journal.ledger.Visit;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.value.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTest {
    private static final OrderRules RULES = new OrderRules(
            Set.of(7),
            new Serial(0xFFFFFFFFL),
            false,
            List.of(new Column(
                    "kind",
                    List.of("tipo"),
                    new AnyText(),
                    Message.verbatim("kind"),
                    Optional.of(""),
                    Optional.empty(),
                    false,
                    Optional.empty(),
                    List.of())));

    @TempDir
    Path folder;

    private Order read(String text) throws IOException {
        return Order.read(Files.writeString(folder.resolve("order.csv"), text), RULES, Progress.NONE);
    }

    private static String clean(Order order) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        order.writeCsv(out);
        return out.toString(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "04:a1:b2:c3:d4:e5:f6",
                "04 A1 B2 C3 D4 E5 F6",
                "04-A1-B2-C3-D4-E5-F6",
                "0x04A1B2C3D4E5F6",
                "'04a1b2c3d4e5f6"
            })
    void uidsAreReadAsPeopleWriteThem(String uid) throws IOException {
        assertThat(clean(read("Número de serie;CSN;Tipo\n0007;" + uid + ";staff\n")))
                .isEqualTo("uid,serial,kind\n04A1B2C3D4E5F6,7,staff\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4.51E+12;2            | column A (UID) | spreadsheet
            4,51E+12;2            | column A (UID) | spreadsheet
            4123456789012;2       | column A (UID) | leading zero
            04A1B2C3;2            | column A (UID) | 8 hex digits
            04A1B2C3D4E5FG;2      | column A (UID) | not a UID
            4:A1:B2:C3:D4:E5:F:6;2| column A (UID) | not a UID
            04000000000001;2      | column A (UID) | row 2
            ;2                    | column A (UID) | empty
            04000000000002;1      | column B (Folio) | row 2
            04000000000002;1.234  | column B (Folio) | separator
            04000000000002;-2     | column B (Folio) | whole number
            04000000000002;4294967296 | column B (Folio) | 4294967295
            """)
    void aBadRowRefusesTheFileWithRowColumnAndCause(String row, String column, String cause) {
        assertThatThrownBy(() -> read("UID;Folio\n04000000000001;1\n" + row))
                .isInstanceOf(OrderRefusal.class)
                .hasMessageContainingAll("Row 3", column, cause);
    }

    @Test
    void aWorkbooksNumbersAreNotTrustedBeyondTheirDigits() {
        assertThatThrownBy(() -> Values.uid(new Cell("12345000", true), Set.of(4)))
                .hasMessageContaining("as a number");
        assertThatThrownBy(() -> Values.serial(new Cell("1234567890123450", true), new Serial(-1)))
                .hasMessageContaining("15 digits");
        assertThat(Values.serial(new Cell("18446744073709551615", false), new Serial(-1)))
                .isEqualTo(new Serial(-1));
    }

    @Test
    void problemsAreListedUpToACap() {
        assertThatThrownBy(() -> read("serial\n" + "x\n".repeat(500)))
                .isInstanceOfSatisfying(
                        OrderRefusal.class,
                        refusal -> assertThat(refusal.problems()).hasSize(Problems.MAX));
    }

    @Test
    void uidsUnderAnUnknownHeadingAreNotLeftAside() {
        assertThatThrownBy(() -> read("Chip,serial\n04A1B2C3D4E5F6,1")).hasMessageContaining("looks like UIDs");
    }

    @Test
    void theSameSerialsAreTheSameBatchHoweverTheyAreGiven() throws IOException {
        Order range = Order.range(new Serial(5), 3, RULES);
        for (String text : List.of("Folio\n7\n5\n6", "first serial,count\n5,3", clean(range))) {
            assertThat(read(text).batchId("p")).isEqualTo(range.batchId("p"));
        }
        assertThat(read("serial,kind\n5,a\n6\n7").digest()).isNotEqualTo(range.digest());
        assertThatThrownBy(() -> Order.range(RULES.maxSerial(), 2, RULES)).hasMessageContaining("4294967295");
    }

    @Test
    void everyRowOfALargeOrderIsFound() {
        Random random = new Random(9);
        Order order = Order.generate(
                "sample",
                new Serial(100),
                20_000,
                RULES,
                index -> Optional.of(Uid.fromHex("04%012X".formatted(random.nextLong(1L << 48)))),
                index -> Map.of("kind", "k" + index));
        assertThat(order.rows())
                .allMatch(row -> order.find(row.uid().orElseThrow()).equals(Optional.of(row))
                        && order.find(row.serial()).equals(Optional.of(row))
                        && row.columns().get("kind").equals("k" + row.index()));
        assertThat(order.find(Uid.fromHex("04000000000000"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20})
    void aSerialOfAnEarlierBatchIsRefusedUnlessItsCardIsUnfinished(int otherCards) throws IOException {
        try (Journal journal = Journal.open(folder.resolve("log"), message -> message, Clock.systemUTC());
                Ledger ledger = Ledger.open(journal, folder.resolve("index"), Progress.NONE)) {
            Order first = read("uid,serial\n04000000000001,1\n04000000000002,2");
            for (int card = 1; card <= 2 + otherCards; card++) {
                Visit visit = new Visit(
                        "p", Uid.fromHex("04%012X".formatted(card)), first.batchId("p"), "reader", Instant.EPOCH);
                ledger.intend("sample-operator", visit, new Serial(card), Map.of());
                if (card != 2) {
                    ledger.encoded("sample-operator", visit, Map.of());
                }
            }
            EarlierBatches.check(first, "p", ledger, Progress.NONE);
            EarlierBatches.check(read("uid,serial\n04000000000002,2"), "p", ledger, Progress.NONE);
            EarlierBatches.check(read("serial\n1"), "other", ledger, Progress.NONE);
            for (String row : List.of("04000000000001,1", "04000000000099,2", ",2")) {
                assertThatThrownBy(() -> EarlierBatches.check(read("uid,serial\n" + row), "p", ledger, Progress.NONE))
                        .hasMessageContainingAll("Row 2", "earlier batch", first.batchId("p"));
            }
            assertThatThrownBy(() ->
                            EarlierBatches.check(read("uid,serial\n04000000000002,99"), "p", ledger, Progress.NONE))
                    .hasMessageContaining("already has serial 2");
        }
    }

    @Test
    void aCardsOwnSerialAndItsUidGiveEachOther() throws IOException {
        OrderRules own = new OrderRules(Set.of(8), new Serial(-1), true, List.of());
        Path file = folder.resolve("own.csv");
        for (String text : List.of("uid\n0000000000000100", "serial\n256", "uid,serial\n0000000000000100,256")) {
            assertThat(clean(Order.read(Files.writeString(file, text), own, Progress.NONE)))
                    .isEqualTo("uid,serial\n0000000000000100,256\n");
        }
        Files.writeString(file, "uid,serial\n0000000000000100,1");
        assertThatThrownBy(() -> Order.read(file, own, Progress.NONE)).hasMessageContaining("here 256");
    }

    private record AnyText() implements ValueType {
        @Override
        public String normalize(String typed) {
            return typed;
        }

        @Override
        public Message expectation() {
            return Message.verbatim("text");
        }
    }
}
