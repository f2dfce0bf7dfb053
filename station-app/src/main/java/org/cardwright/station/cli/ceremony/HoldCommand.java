package org.cardwright.station.cli.ceremony;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.ceremony.run.CeremonyArchive;
import org.cardwright.ceremony.run.CheckedPlan;
import org.cardwright.ceremony.script.Script;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.documents.pdf.Printer;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.internal.KeyPlans;
import org.cardwright.engine.station.Station;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.PaperLanguage;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that holds one ceremony, or only prints its script. */
abstract class HoldCommand extends StationCommand {
    static final String KEY_HELP = "LABEL for its active version, or LABEL:VERSION.";

    @Option(names = "--script", description = "Checks the ceremony and prints its script, without holding it.")
    private boolean scriptOnly;

    @Option(names = "--script-pdf", paramLabel = "FILE", description = "The same, as a PDF with room for initials.")
    private @Nullable Path scriptPdf;

    @Option(
            names = "--language",
            paramLabel = "en|es|pt",
            description = "The language of the script, printed sheets and record. Default: en.")
    private PaperLanguage language = PaperLanguage.EN;

    @Option(
            names = "--printer",
            paramLabel = "NAME",
            description = "Prints secret sheets there, and does not show them.")
    private @Nullable String printerName;

    abstract CeremonyPlan plan(KeyList keys, KeyPlans plans) throws IOException;

    @Override
    protected final int run(Invocation invocation) throws IOException {
        Actor user = invocation.actor();
        Station station = invocation.unlockedStation();
        Locale locale = language.locale();
        CheckedPlan checked =
                Ceremonies.of(station).check(user, plan(new KeyList(station), new KeyPlans(station)), locale);
        Terminal terminal = invocation.terminal();
        if (scriptPdf != null) {
            DurableFiles.replace(scriptPdf, checked.script().pdf(locale)::writeTo);
            terminal.say("The script is in " + scriptPdf + ".");
            return DONE;
        }
        if (scriptOnly) {
            print(terminal, checked.script(), locale);
            return DONE;
        }
        CeremonyRecord record = CeremonyConsole.hold(
                invocation,
                checked,
                Optional.ofNullable(printerName).map(name -> Printer.named(name, Printer.installed())));
        RecordCommands.describe(terminal, record);
        terminal.say("Print and sign " + record.file().resolveSibling(CeremonyArchive.PDF));
        Path blocks = record.file().resolveSibling(CeremonyArchive.KEY_BLOCKS);
        if (Files.exists(blocks)) {
            terminal.say("Send the other party " + blocks);
        }

        return record.ending() == Ending.COMPLETED ? DONE : CHECK_FAILED;
    }

    private static void print(Terminal terminal, Script script, Locale locale) {
        terminal.say(script.title().in(locale) + (script.rehearsal() ? " (rehearsal)" : ""));
        List<List<String>> rows = new ArrayList<>();
        for (ScriptStep step : script.steps()) {
            rows.add(List.of(
                    (rows.size() + 1) + ".",
                    step.seat().title().in(locale),
                    step.text().in(locale)));
        }
        terminal.table(rows);
    }
}
