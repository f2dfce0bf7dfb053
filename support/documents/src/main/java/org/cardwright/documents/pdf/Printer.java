package org.cardwright.documents.pdf;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.print.PrintServiceLookup;
import org.cardwright.common.Texts;

/** Puts a document on paper. The station writes no file on the way; the system's print queue may. */
public interface Printer {
    String name();

    /** Returns once the system's queue has taken the document. */
    void print(Pdf pdf);

    /** The one with this name, or else the only one whose name has this text. It never guesses: a sheet may be secret. */
    static Printer named(String text, List<Printer> printers) {
        List<Printer> fitting =
                printers.stream().filter(printer -> printer.name().equals(text)).toList();
        if (fitting.isEmpty()) {
            String part = text.toLowerCase(Locale.ROOT);
            fitting = printers.stream()
                    .filter(printer -> printer.name().toLowerCase(Locale.ROOT).contains(part))
                    .toList();
        }
        if (fitting.size() != 1) {
            Texts texts = Texts.of(Printer.class);
            throw printers.isEmpty()
                    ? texts.badInput("printer.none")
                    : texts.badInput(
                            "printer.unknown",
                            text,
                            printers.stream().map(Printer::name).toList());
        }
        return fitting.get(0);
    }

    /** The system's printers, less those whose name shows that they print to a file. May take some seconds. */
    static List<Printer> installed() {
        return Arrays.stream(PrintServiceLookup.lookupPrintServices(null, null))
                .filter(service -> !service.getName().matches("(?i).*(pdf|xps|onenote|fax).*"))
                .<Printer>map(service -> File.separatorChar == '\\'
                        ? new WindowsPrinter(service)
                        : new PipedPrinter(service.getName(), List.of("lp", "-s", "-d", service.getName())))
                .toList();
    }
}
