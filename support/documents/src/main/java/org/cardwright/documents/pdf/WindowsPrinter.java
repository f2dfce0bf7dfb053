package org.cardwright.documents.pdf;

import java.awt.print.PrinterException;
import java.awt.print.PrinterJob;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.print.PrintService;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.printing.PDFPageable;
import org.cardwright.common.Texts;

/** Draws the pages for the Windows spooler, which takes no PDF. Not tried on Windows. */
record WindowsPrinter(PrintService service) implements Printer {
    private static final Texts TEXTS = Texts.of(WindowsPrinter.class);

    @Override
    public String name() {
        return service.getName();
    }

    @Override
    public void print(Pdf pdf) {
        try {
            // Fonts are embedded only on saving, so the pages are drawn from a saved copy in memory.
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            pdf.writeTo(saved);
            try (PDDocument document = Loader.loadPDF(saved.toByteArray())) {
                PrinterJob job = PrinterJob.getPrinterJob();
                job.setPrintService(service);
                job.setPageable(new PDFPageable(document));
                job.print();
            }
        } catch (IOException | PrinterException e) {
            throw TEXTS.notReady("print.failed", name(), e.getMessage()).because(e);
        }
    }
}
