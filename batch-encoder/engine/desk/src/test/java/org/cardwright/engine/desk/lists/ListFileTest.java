package org.cardwright.engine.desk.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListFileTest {
    private static final Profile PROFILE = Profiles.builtIn("jalisco");

    @TempDir
    Path folder;

    private ListFile read(ListKind kind, String text, String... choices) throws IOException {
        Path file = Files.writeString(folder.resolve("list"), text.replace('/', '\n'));
        return ListFile.read(file, kind, PROFILE, ColumnChoices.parse(List.of(choices)), Progress.NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "7,2,3",
                "7.0;2.0;3.0",
                "7  2  3",
                "x,y,z/7,2,3",
                "Sample list//7|2|3",
                "sep=;/7;2;3",
                "card,code,number/7,3,2",
                "sep=;/Código;Nota;Tarjeta;Número/3;a;7;2",
                "Ação,Cartão,Número/3,7,2",
                "Sample list/Serial,NumeroAcción,CódigoAcción/7,2,3/Serial,NumeroAcción,CódigoAcción/Total,1,"
            })
    void everyFormIsTheSameBlock(String text) throws IOException {
        assertThat(read(ListKind.LAM, text).lines()).isEqualTo("7,0,2,3\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LAM   | card,x,y/7,2,3                           | only in part
            LAM   | card,code,código/7,2,3                   | could both be
            LAM   | card,product,number/7,1,3                | lacks code
            SUSPENSIONS | card,product,number,amount/7,1,1,5 | another list
            LAM   | card,number,code/7,2,3/card,code,number/8,3,2 | second header
            LAM   | 7,2,3/card,number,code/8,2,3             | above the header
            LAM   | card,number,code/7,2,3/Total,9           | does not agree
            LOADS | 7,1,1,50.00                              | two decimals
            """)
    void doubtRefusesTheList(ListKind kind, String text, String cause) {
        assertThatThrownBy(() -> read(kind, text)).hasMessageContainingAll(cause, "not imported");
    }

    @Test
    void aPersonMapsUnknownColumnsAndIsToldHowTheFirstRowWasRead() throws IOException {
        assertThat(read(ListKind.LAM, "card,x,y/7,3,2", "code=x", "number=C").lines())
                .isEqualTo("7,0,2,3\n");
        assertThat(read(ListKind.LAM, "7,2,3").notices().toString())
                .contains("by position", "card=7, number=2, code=3");
    }

    @Test
    void reorderedColumnsGiveTheSameListOrARefusal() throws IOException {
        Random random = new Random(21);
        List<List<String>> titles = List.of(
                List.of("card", "Serial", "Cartão"),
                List.of("product", "IdProducto", "Produto", "x"),
                List.of("number", "NúmeroAcción", "Ação", "y"),
                List.of("amount", "Monto", "Valor", "z"),
                List.of("note", "batch", "number"));
        int accepted = 0;
        for (int trial = 0; trial < 200; trial++) {
            List<String> header = titles.stream()
                    .map(words -> words.get(random.nextInt(words.size())))
                    .toList();
            List<String> row =
                    random.ints(5, 1, 9999).mapToObj(Integer::toString).toList();
            List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));
            Collections.shuffle(order, random);
            String text = Stream.of(header, row)
                    .map(cells -> order.stream().map(cells::get).collect(Collectors.joining(",")))
                    .collect(Collectors.joining("/"));
            try {
                String lines = read(ListKind.LOADS, text).lines();
                int number = header.get(2).equals("y") ? 4 : 2;
                assertThat(lines)
                        .as(text)
                        .isEqualTo(String.join(",", row.get(0), row.get(1), row.get(number), row.get(3)) + "\n");
                accepted++;
            } catch (Refusal refusal) {
                assertThat(refusal).hasMessageContaining("not imported");
            }
        }
        assertThat(accepted).isGreaterThan(40);
    }

    @Test
    void aListSaysWhatItDoesAndWhatChanges() {
        assertThat(ListEffects.of(ListKind.LAM, "1,0,1,3\n1,0,2,3\n2,0,1,3\n3,0,1,2\n")
                        .toString())
                .contains("block: 2. To deactivate permanently: 1. To reactivate: 0");
        assertThat(ListEffects.of(ListKind.LOADS, "1,1,1,5000\n1,1,1,100\n2,1,1,250\n")
                        .toString())
                .contains("Cards to load: 2", "$53.50", "1 will be skipped");
        assertThat(ListEffects.changes("1,0,1,3\n2,0,1,3\n", "2,0,1,3\n3,0,1,3\n4,0,1,3\n")
                        .toString())
                .contains("2 new, 1 removed, 1 unchanged");
    }
}
