package org.cardwright.station.cli.desk;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.documents.pdf.Pdf;
import org.cardwright.documents.pdf.Printer;
import org.cardwright.station.cli.PaperLanguage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a receipt or a shift's total goes, besides the screen. */
final class PaperOptions {
    @Option(names = "--pdf", paramLabel = "FILE", description = "Also writes the receipt or total as a PDF.")
    private @Nullable Path file;

    @Option(
            names = "--print",
            paramLabel = "PRINTER",
            description = "Also prints it, on the one printer whose name has this text.")
    private @Nullable String printer;

    @Option(names = "--language", paramLabel = "en|es|pt", description = "The paper's language. Default: en.")
    private PaperLanguage language = PaperLanguage.EN;

    Locale locale() {
        return language.locale();
    }

    /** By now the action is done, so a failure here must not read as the action's. */
    void deliver(Supplier<Pdf> paper) {
        try {
            if (file != null) {
                DurableFiles.replace(file, paper.get()::writeTo);
            }
            if (printer != null) {
                Printer.named(printer, Printer.installed()).print(paper.get());
            }
        } catch (Refusal refusal) {
            throw new Refusal(
                    refusal.kind(),
                    Message.verbatim("Only the paper failed; all shown above is recorded. " + refusal.getMessage()));
        }
    }
}
