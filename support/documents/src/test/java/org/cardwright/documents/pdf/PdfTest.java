package org.cardwright.documents.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.cardwright.common.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PdfTest {
    private static final Locale SPANISH = Locale.forLanguageTag("es");

    @Test
    void keepsAccentsAndReplacesWhatTheFontLacks() throws IOException {
        Pdf pdf = new Pdf("Informe", SPANISH)
                .paragraph("Conceic\u0327a\u0303o Ñuñez (a\\b) 漢 \uD83D\uDE00 \u0000 \u202E office\tend");

        assertThat(pages(pdf).get(0)).contains("Conceição Ñuñez (a\\b) ? ? ? ? office end");
    }

    @Test
    void aLongTableRepeatsItsHeaderAndEveryPageIsNumberedAndMarked() throws IOException {
        List<List<String>> rows = IntStream.range(0, 120)
                .mapToObj(row -> List.of("row-" + row + ".", "a reason ".repeat(row % 30)))
                .toList();

        List<String> pages = pages(new Pdf("Lote", SPANISH).rehearsal(true).table(List.of("Card", "Reason"), rows));

        assertThat(pages)
                .hasSizeGreaterThan(2)
                .allMatch(page -> page.contains("Card Reason") && page.contains("ENSAYO"));
        assertThat(pages.get(1)).contains("Página 2 de " + pages.size());
        assertThat(String.join("", pages))
                .contains(rows.stream().map(row -> row.get(0)).toList());
    }

    @Test
    void aCellTallerThanAPageLosesNothing() throws IOException {
        Pdf pdf = new Pdf("Report", Locale.ENGLISH).table(List.of("A", "B"), List.of(List.of("a", "Z".repeat(9000))));

        String text = String.join("", pages(pdf));

        assertThat(text.chars().filter(character -> character == 'Z')).hasSize(9000);
        assertThat(text).doesNotContain("REHEARSAL");
    }

    @Test
    void aSheetCanBeReadBackByEyeAndByScanner() throws Exception {
        String share = "0123456789ABCDEF0123456789ABCDEF";
        Pdf pdf = new Pdf("Sheet", Locale.ENGLISH)
                .rehearsal(true)
                .fact("Custodian", "sample-custodian")
                .code("Check value", "0A1B2C")
                .heading("Component")
                .groups(share, 4)
                .qr(share)
                .table(List.of("Step", "What"), List.of(List.of(1, "long words ".repeat(30)), List.of(2, "short")))
                .note("Keep it sealed.")
                .signatures(List.of("Custodian", "Witness", "Officer"));
        assertThat(pages(pdf).get(0)).contains("0123  4567  89AB  CDEF  0123", "Witness", "0A1B2C");
        try (PDDocument document = Loader.loadPDF(bytes(pdf))) {
            BufferedImage image = new PDFRenderer(document).renderImageWithDPI(0, 110);
            int width = image.getWidth();
            int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
            var source = new RGBLuminanceSource(width, image.getHeight(), pixels);
            assertThat(new QRCodeReader()
                            .decode(new BinaryBitmap(new HybridBinarizer(source)))
                            .getText())
                    .isEqualTo(share);
        }
    }

    @Test
    void aPrinterGetsTheDocumentThroughAPipeAndItsComplaintIsPassedOn(@TempDir Path folder) throws IOException {
        Path paper = folder.resolve("paper");
        Pdf pdf = new Pdf("Receipt", Locale.ENGLISH);

        new PipedPrinter("desk", List.of("cp", "/dev/stdin", paper.toString())).print(pdf);

        assertThat(Files.readString(paper, StandardCharsets.ISO_8859_1))
                .startsWith("%PDF")
                .endsWith("%%EOF\n");
        Printer jammed = new PipedPrinter("desk", List.of("sh", "-c", "cat >/dev/null; echo no paper; exit 1"));
        assertThatThrownBy(() -> jammed.print(pdf)).isInstanceOf(Refusal.class).hasMessageContaining("no paper");
    }

    @Test
    void aSpoolerThatRefusesWithoutReadingIsQuotedToo() {
        // More than a pipe holds, so that writing it cannot succeed.
        Pdf pdf = new Pdf("Receipt", Locale.ENGLISH);
        IntStream.range(0, 40).forEach(code -> pdf.qr(("sample " + code).repeat(40)));
        Printer disabled = new PipedPrinter("desk", List.of("sh", "-c", "echo not accepting jobs; exit 1"));

        assertThatThrownBy(() -> disabled.print(pdf)).hasMessageContaining("not accepting jobs");
    }

    private static byte[] bytes(Pdf pdf) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        pdf.writeTo(out);
        return out.toByteArray();
    }

    private static List<String> pages(Pdf pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(bytes(pdf))) {
            List<String> pages = new ArrayList<>();
            PDFTextStripper stripper = new PDFTextStripper();
            for (int page = 1; page <= document.getNumberOfPages(); page++) {
                stripper.setStartPage(page);
                stripper.setEndPage(page);
                pages.add(stripper.getText(document));
            }
            return pages;
        }
    }
}
