package org.cardwright.engine.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.common.Progress;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ColumnCellsTest {
    @TempDir
    Path folder;

    private Order read(String... expiries) throws IOException {
        String rows = IntStream.range(0, expiries.length)
                .mapToObj(row -> "%d,5500000000,Titular de Muestra,ES,%s".formatted(row + 1, expiries[row]))
                .collect(Collectors.joining("\n", "serial,phone,name,type,expiry\n", "\n"));
        return Order.read(
                Files.writeString(folder.resolve("order.csv"), rows),
                OrderRules.of(Profiles.builtIn("apolopay")),
                Progress.NONE);
    }

    @Test
    void aRepeatedValueIsCleanEachTime() throws IOException {
        assertThat(read("03/04/2028", "04/03/2028", "03/04/2028").rows())
                .extracting(row -> row.columns().get("expiry"))
                .containsExactly("2028-04-03", "2028-03-04", "2028-04-03");
    }

    @Test
    void aRepeatedMistakeIsNamedOnEachRow() {
        assertThatThrownBy(() -> read("31/02/2028", "03/04/2028", "31/02/2028"))
                .isInstanceOfSatisfying(
                        OrderRefusal.class,
                        refusal -> assertThat(refusal.problems())
                                .extracting(Problem::row)
                                .containsExactly(2, 4));
    }
}
