package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.scene.control.TableView;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.Visit;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.Test;

class ResultsTest extends WindowDriver {
    private static final int CARDS = 230;

    @Test
    void cardsAreFoundExportedAndReportedUnderTheJournalsSeal() throws IOException {
        String batch = new Cli(home)
                .run("demo", "--cards", CARDS, "--json")
                .ok()
                .json()
                .get("batch")
                .asText();
        rejectOneCard(batch);
        openRehearsal();
        go("results");
        waitForText("Cards found: 231");
        screenshot("results");
        TableView<CardRecord> table = find("#cards-table");
        press("#cards-more");
        waitUntil("the second page", () -> table.getItems().size() == CARDS + 1);

        search("#filter-serial", "17");
        CardRecord card = fromFx(() -> table.getItems().get(0));
        assertThat(card.serial()).contains(new Serial(17));
        fill("#filter-serial", "");
        search("#filter-uid", HexFormat.ofDelimiter(":").formatHex(card.uid().bytes()));
        assertThat(fromFx(() -> List.copyOf(table.getItems()))).containsExactly(card);
        onFx(() -> table.getSelectionModel().selectFirst());
        press("#cards-history");
        waitForText("writing begun");
        press("#dialog-close");

        exportsOnlyIntoItsFolder(card);
        reports(batch);
        press("#results-journal");
        press("#journal-verify");
        waitForText("intact");
    }

    @Test
    void anEditedJournalStillOpensSoThatItsLineCanBeNamed() throws IOException {
        new Cli(home).run("demo", "--cards", 2).ok();
        Path journal = home.resolve("journal/journal.log");
        Files.writeString(journal, Files.readString(journal).replaceFirst("Simulator", "Simulatrix"));
        openRehearsal();
        waitForText("The self-test failed");

        go("results");
        press("#results-journal");
        press("#journal-verify");
        settle();

        assertThat(shownText())
                .containsPattern("Line \\d+ of the journal was edited")
                .doesNotContain("is intact", "unforeseen");
    }

    private void search(String field, String text) {
        fill(field, text);
        press("#cards-search");
        settle();
        assertThat(shownText()).contains("Cards found: 1\n");
    }

    private void exportsOnlyIntoItsFolder(CardRecord card) throws IOException {
        press("#cards-export");
        press("#dialog-accept");
        saveAs("../outside.csv");
        waitForText("with no folder");
        Path export = saveAs("one.csv");
        waitForText("Cards exported: 1");
        assertThat(Files.readAllLines(export))
                .hasSize(2)
                .last()
                .asString()
                .contains(card.uid().toString());
    }

    private void reports(String batch) throws IOException {
        press("#results-batches");
        press("#batches-report");
        Path report = saveAs("report.pdf");
        waitForText("Saved as");
        try (PDDocument pdf = Loader.loadPDF(report.toFile())) {
            String text = new PDFTextStripper().getText(pdf);
            Matcher line = Pattern.compile("Line (\\d+)").matcher(text);
            assertThat(line.find()).isTrue();
            List<Entry> journal = station().journal().read(Position.START, Integer.parseInt(line.group(1)));
            Entry seal = journal.get(journal.size() - 1);
            assertThat(seal.type()).isEqualTo("journal.sealed");
            assertThat(text)
                    .contains(
                            batch,
                            "REHEARSAL",
                            "Encoded 230",
                            "Wrong chip 1",
                            seal.position().hash().toString());
        }
    }

    private void rejectOneCard(String batch) {
        try (Station station = Station.open(Home.at(home), Progress.NONE)) {
            Visit visit = new Visit("jalisco", Uid.fromHex("04A10000000001"), batch, "Simulator 2", Instant.now());
            station.ledger().rejected("rehearsal", visit, RejectReason.WRONG_CHIP.id(), "An Ultralight");
        }
    }
}
