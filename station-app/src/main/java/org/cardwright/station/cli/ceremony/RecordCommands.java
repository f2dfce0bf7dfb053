package org.cardwright.station.cli.ceremony;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.RecordEntry;
import org.cardwright.ceremony.record.RecordEntry.Event;
import org.cardwright.ceremony.record.RecordEntry.Fact;
import org.cardwright.ceremony.run.CeremonyArchive;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.keys.PastCeremony;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The records of past ceremonies. */
final class RecordCommands {
    private RecordCommands() {}

    @Command(name = "list", description = "Lists this home's ceremonies, newest first, and checks each record.")
    static final class ListRecords extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            List<PastCeremony> past = Ceremonies.of(invocation.station()).past(invocation.actor());
            List<List<String>> rows = new ArrayList<>(List.of(List.of("CEREMONY", "OUTCOME", "PURPOSE", "RECORD")));
            for (PastCeremony each : past) {
                rows.add(List.of(
                        each.id(),
                        each.record().map(record -> record.ending().id()).orElse("DAMAGED"),
                        each.record().map(record -> record.opening().text()).orElse(""),
                        each.transcript().toString()));
            }
            invocation.terminal().table(rows);
            return past.stream().allMatch(each -> each.record().isPresent()) ? DONE : CHECK_FAILED;
        }
    }

    @Command(
            name = "verify",
            description = "Checks a ceremony's transcript: its hash chain and its signature. It needs no home.")
    static final class Verify extends StationCommand {
        private static final int SHORTEST_DIGEST = 16;

        @Parameters(paramLabel = "FILE", description = "The ceremony's record.jsonl, or its folder.")
        private Path file = Path.of("");

        @Option(
                names = "--digest",
                paramLabel = "HEX",
                description = "The record digest on the signed paper, or its first 16 digits or more.")
        private @Nullable String digest;

        @Option(
                names = "--signer",
                paramLabel = "HEX",
                description = "The signing key on a paper of the same station, likewise.")
        private @Nullable String signer;

        @Option(names = "--pdf", paramLabel = "FILE", description = "Draws the PDF again, from the checked transcript.")
        private @Nullable Path pdf;

        @Override
        protected int run(Invocation invocation) {
            CeremonyRecord record =
                    CeremonyRecord.verify(Files.isDirectory(file) ? file.resolve(CeremonyArchive.TRANSCRIPT) : file);
            compare("digest", digest, record.digest());
            compare("signing key", signer, record.signer());
            Terminal terminal = invocation.terminal();
            terminal.say("The chain of " + record.entries().size() + " entries and its signature hold.");
            describe(terminal, record);
            if (digest == null && signer == null) {
                terminal.note(
                        "Anyone can sign a record of their own: compare the digest with the paper that the participants signed.");
            }
            if (pdf != null) {
                DurableFiles.replace(pdf, record.pdf()::writeTo);
            }
            return DONE;
        }

        private static void compare(String what, @Nullable String stated, Bytes actual) {
            if (stated == null) {
                return;
            }
            String digits = stated.replaceAll("[\\s:-]", "").toUpperCase(Locale.ROOT);
            if (digits.length() < SHORTEST_DIGEST) {
                throw badInput("Give at least " + SHORTEST_DIGEST + " digits of the " + what + ".");
            }
            if (!actual.toString().startsWith(digits)) {
                throw new Refusal(
                        Refusal.Kind.CHECK_FAILED,
                        Message.verbatim(
                                "This record's " + what + " is " + actual + ", not the one given. Do not rely on it."));
            }
        }
    }

    static void describe(Terminal terminal, CeremonyRecord record) {
        RecordEntry opening = record.opening();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Ceremony", record.id() + (record.rehearsal() ? " (rehearsal)" : "")));
        rows.add(List.of("Purpose", opening.text()));
        rows.add(List.of("Outcome", record.closing().text()));
        rows.add(List.of("Vault", opening.fact(Fact.VAULT)));
        record.all(Event.SEATED).forEach(entry -> rows.add(List.of(entry.text(), entry.person())));
        record.all(Event.KEY)
                .forEach(entry -> rows.add(List.of(
                        "Key",
                        entry.fact(Fact.KEY) + ", " + entry.fact(Fact.STATE) + ", " + entry.fact(Fact.CHECK_VALUES))));
        record.all(Event.EXCEPTION).forEach(entry -> rows.add(List.of("Exception", entry.text())));
        rows.add(List.of("Record digest", record.digest().toString()));
        rows.add(List.of("Signing key", record.signer().toString()));
        terminal.table(rows);
    }
}
