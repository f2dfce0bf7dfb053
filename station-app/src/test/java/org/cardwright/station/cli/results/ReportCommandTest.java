package org.cardwright.station.cli.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
    @Test
    void reportsTheLatestBatchInTheChosenLanguage(@TempDir Path folder) throws IOException {
        Cli cli = new Cli(folder.resolve("home"));
        cli.run("demo", "--cards", 3).ok();
        Path file = folder.resolve("informe.pdf");

        cli.run("results", "report", "--batch", "none", "--out", file).exits(2);
        assertThat(file).doesNotExist();
        cli.run("results", "report", "--language", "es", "--out", file).ok();

        try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
            assertThat(new PDFTextStripper().getText(pdf)).contains("Codificadas 3", "ENSAYO", "Sello de la bitácora");
        }
    }
}
