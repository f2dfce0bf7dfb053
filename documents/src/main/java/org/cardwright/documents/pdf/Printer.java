package org.cardwright.documents.pdf;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import javax.print.PrintServiceLookup;

/** Puts a document on paper. The station writes no file on the way; the system's print queue may. */
public interface Printer {
    String name();

    /** Returns once the system's queue has taken the document. */
    void print(Pdf pdf);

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
