package org.cardwright.documents.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrinterTest {
    private static final List<Printer> PRINTERS = Stream.of("Desk", "Desk-2", "Vault room")
            .<Printer>map(name -> new PipedPrinter(name, List.of("true")))
            .toList();

    @ParameterizedTest
    @CsvSource({"Desk, Desk", "desk-, Desk-2", "VAULT, Vault room"})
    void isFoundByItsNameOrByAPartThatOnlyItHas(String typed, String found) {
        assertThat(Printer.named(typed, PRINTERS).name()).isEqualTo(found);
    }

    @ParameterizedTest
    @ValueSource(strings = {"des", "hall"})
    void isNeverGuessed(String typed) {
        assertThatThrownBy(() -> Printer.named(typed, PRINTERS))
                .hasMessageContainingAll(typed, "Desk, Desk-2, Vault room");
    }
}
