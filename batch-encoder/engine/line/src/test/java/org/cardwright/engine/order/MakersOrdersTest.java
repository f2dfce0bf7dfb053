package org.cardwright.engine.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.ColumnChoices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MakersOrdersTest {
    private static final OrderRules RULES = new OrderRules(Set.of(7), new Serial(0xFFFFFFFFL), false, List.of());
    private static final Uid UID = Uid.fromHex("04112233445580");

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("order.csv"), text.replace('/', '\n'));
    }

    private Order read(String text, String... choices) throws IOException {
        return Order.read(
                file(text),
                RULES,
                new OrderReading(ColumnChoices.parse(List.of(choices)), Optional.empty(), Optional.empty()),
                Progress.NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Folio inicial,Folio final/501,510/701,705",
                "Até;De/510;501/705;701",
                "first,qty/501,10/701,5/Total,15",
                "From,To,Quantity/501,510,10/701,705,5/Total,,15"
            })
    void rangesAreCountedAndTheirGapsShown(String text) throws IOException {
        assertThat(read(text).summary())
                .map(Message::toString)
                .containsExactly("Cards: 15. Serial ranges (2): 501-510, 701-705", "Gaps (1): 511-700");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            first,last,count/1,10,9                  | range has 10
            first,last/10,1                          | below the first
            first,cierre/1,10                        | part of a range
            serial,hasta el folio/501,510            | looks like serials
            serial,ref/1,7001/2,7002                 | looks like serials
            serial,ref/1,1144738493519232            | looks like UIDs
            serial,/1,80554433221104                 | looks like UIDs
            box,serial/1,501/1,502/Total,3           | does not agree
            box,serial/Total,2/1,501/1,502           | does not agree
            serial/501/502/503/3                     | looks like a total
            uid,serial/1144738493519232,1            | --uids decimal
            uid,serial/80554433221104,1              | --uids reversed
            uid/04112233445580                       | --first-serial
            """)
    void doubtStopsTheOrder(String text, String cause) {
        assertThatThrownBy(() -> read(text)).hasMessageContaining(cause);
    }

    @Test
    void harmlessColumnsAndATotalAreLeftAsideWithANotice() throws IOException {
        Order order = read("n,box,Folio,end/1,7,501,20301231/2,7,502,20301231/,Total,2,");
        assertThat(order.batchId("p"))
                .isEqualTo(Order.range(new Serial(501), 2, RULES).batchId("p"));
        assertThat(order.notices().toString()).contains("Row 4 is a total", "A (n), B (box), D (end)");
        assertThat(read("uid,serial,dec/" + UID + ",1," + Serial.of(UID)).size())
                .isEqualTo(1);
        String counted = IntStream.rangeClosed(1, 300)
                .mapToObj(row -> "/" + row + "," + (5000 + row))
                .collect(Collectors.joining());
        assertThat(read("n,serial" + counted).size()).isEqualTo(300);
    }

    @Test
    void aRangeWithNoEndGetsAWarning() throws IOException {
        assertThat(read("Folio inicial/501/701").warnings().toString()).contains("ONE card");
    }

    @Test
    void namesGetAWarningUntilTheyAreDismissed() throws IOException {
        String text = "serial,who/1,Ana Sample/2,Luis de Sample";
        assertThat(read(text).warnings().toString()).contains("B (who)");
        assertThat(read(text, "ignore=who").warnings()).isEmpty();
        assertThatThrownBy(() -> read(text, "ignore=whom")).hasMessageContaining("no column");
        assertThat(read("a,b/1,7001/2,7002", "serial=b", "ignore=a").row(1).serial())
                .isEqualTo(new Serial(7002));
    }

    @Test
    void confirmedUidsAreReadInTheirFormAndNumbered() throws IOException {
        Map<UidForm, Object> written = Map.of(
                UidForm.HEX,
                UID,
                UidForm.REVERSED,
                UID.reversed(),
                UidForm.DECIMAL,
                Serial.of(UID),
                UidForm.DECIMAL_REVERSED,
                Serial.of(UID.reversed()));
        for (UidForm form : UidForm.values()) {
            OrderReading reading = new OrderReading(ColumnChoices.NONE, Optional.of(form), Optional.of(new Serial(40)));
            assertThat(Order.read(file("uid/" + written.get(form)), RULES, reading, Progress.NONE)
                            .find(UID))
                    .map(OrderRow::serial)
                    .contains(new Serial(40));
        }
    }

    @Test
    void aKeptOrderRaisesNoDoubtAgain() throws IOException {
        assertThat(Order.readKept(file("uid,serial/80554433221104,1"), RULES, Progress.NONE)
                        .row(0)
                        .uid())
                .contains(UID.reversed());
        assertThat(Order.readKept(file("uid,serial/,501/,502/,2"), RULES, Progress.NONE)
                        .size())
                .isEqualTo(3);
    }

    @Test
    void reorderedColumnsGiveTheSameOrderOrARefusal() throws IOException {
        Random random = new Random(21);
        List<String> titles =
                List.of("uid", "CSN", "serial", "Folio", "Card No.", "first", "last", "count", "box", "x", "");
        int accepted = 0;
        for (int trial = 0; trial < 600; trial++) {
            List<List<String>> columns = new ArrayList<>();
            for (int count = 2 + random.nextInt(3); count > 0; count--) {
                int start = 1 + random.nextInt(300);
                String form = random.nextInt(4) == 0 ? "04A1%010X" : "%d";
                columns.add(List.of(
                        titles.get(random.nextInt(titles.size())),
                        form.formatted(start),
                        form.formatted(start + 1 + random.nextInt(400))));
            }
            Set<String> results = new HashSet<>();
            for (int turn = 0; turn < 3; turn++) {
                Collections.shuffle(columns, random);
                String text = IntStream.range(0, 3)
                        .mapToObj(row ->
                                columns.stream().map(column -> column.get(row)).collect(Collectors.joining(",")))
                        .collect(Collectors.joining("/"));
                try {
                    results.add(read(text).batchId("p"));
                    accepted++;
                } catch (Refusal refusal) {
                    assertThat(refusal.kind()).isEqualTo(Refusal.Kind.BAD_INPUT);
                }
            }
            assertThat(results).as("%s", columns).hasSizeLessThan(2);
        }
        assertThat(accepted).isGreaterThan(100);
    }
}
