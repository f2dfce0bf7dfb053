package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.cardwright.common.Actor;
import org.cardwright.engine.desk.Desk;
import org.junit.jupiter.api.Test;

class TableImportTest extends WindowDriver {
    @Test
    void anOrdersColumnsAreMappedOnceAndItsUidsConfirmed() throws IOException {
        String header = "Etiqueta;Folio;Titular\n";
        Files.writeString(
                files.resolve("first.csv"), header + "80554433221104;71;Ana Sample\n81554433221104;75;Luis Sample\n");
        Files.writeString(files.resolve("second.csv"), header + "04D10000000001;90;Eva Sample\n");
        openRehearsal();
        settle();

        press("#order-choose");
        pickFile("first.csv");
        waitForText("looks like UIDs");
        assertThat(isOffered("#line-start")).isFalse();
        press("#order-columns");
        choose("#column-0", "uid");
        choose("#order-uids", "Hex, with the bytes reversed");
        screenshot("order-columns");
        press("#dialog-accept");
        waitForText("The first is 04112233445580");
        assertThat(shownText()).contains("72-74", "holders' names");
        screenshot("order-mapped");

        press("#order-choose");
        pickFile("second.csv");
        waitForText("serial 90");
        assertThat(shownText()).contains("uid=Etiqueta").doesNotContain("reversed");
    }

    @Test
    void aListIsMappedAndShownBeforeItIsImported() throws IOException {
        Files.writeString(files.resolve("listaLAM.csv"), "card,what,number\n7,3,2\n");
        Desk desk = Desk.of(openRehearsal().station());
        go("desk");
        press("#tab-clearing");
        press("#lists-import");
        pickFile("listaLAM.csv");
        press("#dialog-accept");
        waitForText("only in part");
        choose("#column-1", "code");
        screenshot("list-columns");
        press("#dialog-accept");
        waitForText("Cards to block: 1. To deactivate permanently: 0");
        screenshot("list-report");
        Actor officer = workspace().actor();
        assertThat(desk.lists(officer)).isEmpty();
        press("#dialog-accept");
        waitUntil("the list is held", () -> desk.lists(officer).size() == 1);
    }
}
