package org.cardwright.documents.pdf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cardwright.common.Texts;

/** Pipes the document to CUPS's {@code lp}, because Java's own printing passes through a temporary file on Unix. */
record PipedPrinter(String name, List<String> command) implements Printer {
    private static final Texts TEXTS = Texts.of(PipedPrinter.class);
    private static final int TIMEOUT_SECONDS = 60;

    @Override
    public void print(Pdf pdf) {
        try {
            Process spooler =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            try {
                feed(spooler, pdf);
            } finally {
                spooler.destroy();
            }
        } catch (IOException e) {
            throw TEXTS.notReady("print.failed", name, e.getMessage()).because(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw TEXTS.notReady("print.silent", name).because(e);
        }
    }

    private void feed(Process spooler, Pdf pdf) throws IOException, InterruptedException {
        try (OutputStream out = spooler.getOutputStream()) {
            pdf.writeTo(out);
        } catch (IOException brokenPipe) {
            // A spooler that refuses the job ends without reading it, and its own words say why.
            requireTaken(spooler);
            throw brokenPipe;
        }
        requireTaken(spooler);
    }

    private void requireTaken(Process spooler) throws IOException, InterruptedException {
        if (!spooler.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
            throw TEXTS.notReady("print.silent", name);
        }
        if (spooler.exitValue() != 0) {
            String said = new String(spooler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            throw TEXTS.notReady("print.failed", name, said.strip());
        }
    }
}
