package org.cardwright.station.cli.ceremony;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.ceremony.plan.KeyRelease;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.ceremony.record.RecordEntry;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.run.CheckedPlan;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.ceremony.script.SecretSheet;
import org.cardwright.ceremony.script.Typed;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.documents.pdf.Printer;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;

/** Leads the people at a terminal through a ceremony. Ctrl-C, or the end of the input, ends it with nothing changed. */
public final class CeremonyConsole {
    /** Homes the cursor, and clears the screen and the lines that have scrolled off it. */
    private static final String CLEAR = "\u001B[H\u001B[2J\u001B[3J";

    private static final String CANCEL = "cancel";
    private static final String AGAIN = "again";
    private static final String NOTE = "note";
    private static final int GROUPS_PER_LINE = 5;

    private final Invocation invocation;
    private final Terminal terminal;
    private final Ceremony ceremony;
    private final Optional<Printer> printer;
    private int entriesTold;

    private CeremonyConsole(Invocation invocation, Ceremony ceremony, Optional<Printer> printer) {
        this.invocation = invocation;
        this.terminal = invocation.terminal();
        this.ceremony = ceremony;
        this.printer = printer;
    }

    /** Runs work that needs clear master keys: in a ceremony, or at once if they are a rehearsal's public ones. */
    public static void release(Invocation invocation, KeyRelease release) {
        Actor leader = invocation.actor();
        Ceremonies ceremonies = Ceremonies.of(invocation.unlockedStation());
        if (!ceremonies.releaseIfPublic(leader, release)) {
            CeremonyRecord record =
                    hold(invocation, ceremonies.check(leader, release, Locale.ENGLISH), Optional.empty());
            if (record.ending() != Ending.COMPLETED) {
                throw new Refusal(
                        Refusal.Kind.CHECK_FAILED,
                        Message.verbatim("The ceremony was cancelled. Its record is " + record.file()));
            }
            invocation.terminal().note("The ceremony's record is " + record.file());
        }
    }

    static CeremonyRecord hold(Invocation invocation, CheckedPlan plan, Optional<Printer> printer) {
        boolean handsOut = plan.script().steps().stream().anyMatch(step -> step.kind() == ScriptStep.Kind.TAKE_SHEET);
        if (handsOut
                && printer.isEmpty()
                && !invocation.terminal().showsOutput()
                && !plan.script().rehearsal()) {
            throw new Refusal(
                    Refusal.Kind.BAD_INPUT,
                    Message.verbatim(
                            "This ceremony shows secrets, which must not reach a pipe or a file. Hold it at a terminal, or name a --printer."));
        }
        try (Ceremony ceremony = Ceremonies.of(invocation.station()).begin(invocation.actor(), plan)) {
            new CeremonyConsole(invocation, ceremony, printer).lead();
            if (ceremony.changedBackup()) {
                invocation
                        .terminal()
                        .note("The backup has changed. Take a new copy off site: cardwright key copy-backup FILE");
            }
            return ceremony.record().orElseThrow();
        }
    }

    private void lead() {
        RecordEntry opening = ceremony.entries().get(0);
        terminal.note(ceremony.script().title() + (ceremony.script().rehearsal() ? " (rehearsal)" : ""));
        Stream.of(RecordEntry.Fact.VAULT, RecordEntry.Fact.SOFTWARE, RecordEntry.Fact.SOFTWARE_DIGEST)
                .forEach(fact -> terminal.note("  " + fact.title() + ": " + opening.fact(fact)));
        terminal.note(
                "At any question, \"note\" lets the witness record an exception and \"cancel\" ends the ceremony.");
        while (!ceremony.isOver()) {
            ScriptStep step = ceremony.step();
            terminal.note("\nStep %d of %d, %s: %s"
                    .formatted(ceremony.number(), ceremony.script().steps().size(), who(step.seat()), step.text()));
            try {
                take(step);
            } catch (Refusal refusal) {
                // Nobody is there to mend a slip in piped input.
                if (ceremony.isOver() || !terminal.isInteractive()) {
                    throw refusal;
                }
                terminal.note(refusal.message());
            } catch (Aside aside) {
                terminal.note(ceremony.isOver() ? "Cancelled." : "That is in the record.");
            }
            tellNews();
        }
    }

    private void take(ScriptStep step) {
        if (ceremony.needsSignIn()) {
            ceremony.signIn(signIn(step.seat()));
        }
        switch (step.kind()) {
            case CONFIRM -> {
                ask("Press Enter to go on");
                ceremony.confirm();
            }
            case TAKE_SHEET -> takeSheet();
            case TYPE_BACK ->
                type("Sheet (" + step.length() + " characters, or \"" + AGAIN + "\" to see it again)", null);
            case TYPE_SHARE -> type("Share (" + step.length() + " characters)", null);
            case TYPE_COMPONENT -> type("Component (" + step.length() + " hex digits)", "Its check value");
            case TYPE_SECTOR_KEY -> type("Sector key (" + step.length() + " hex digits)", "The same again");
            case TYPE_PIN -> type("New PIN", "The same again");
        }
    }

    private Actor signIn(Seat seat) {
        Optional<String> seated = ceremony.nameAt(seat);
        if (seated.isPresent() && terminal.isInteractive()) {
            ask(seated.get() + ", press Enter when you are at the keyboard");
        }
        return invocation.signIn(seated.orElseGet(() -> ask("Name of " + seat.title())));
    }

    private void takeSheet() {
        String envelope = ceremony.envelope().orElseGet(() -> ask("Number of your envelope"));
        try {
            if (printer.isPresent()) {
                ceremony.print(envelope, printer.get());
            } else {
                show(ceremony.show(envelope));
            }
            ask("Press Enter when you have it on paper");
        } finally {
            clearScreen();
        }
        ceremony.confirm();
    }

    /** At a terminal it goes to standard output, which is then known to be the screen; standard error may be a file. */
    private void show(SecretSheet sheet) {
        PrintStream screen = terminal.showsOutput() ? terminal.out() : terminal.err();
        screen.println("\n" + sheet.title());
        sheet.lines()
                .forEach(line -> screen.println("  " + line.label() + ": "
                        + Terminal.printable(line.value().toString())));
        CharSequence characters = sheet.characters();
        for (int at = 0; at < characters.length(); at++) {
            if (at % SecretSheet.GROUP == 0) {
                screen.print(at % (SecretSheet.GROUP * GROUPS_PER_LINE) == 0 ? "\n    " : " ");
            }
            screen.write(characters.charAt(at));
        }
        screen.println("\n");
    }

    private void type(String what, @Nullable String proof) {
        char[] secret = secret(what);
        try (Typed first = new Typed(secret, new char[0]);
                Typed typed = new Typed(secret, proof == null ? new char[0] : secret(proof))) {
            boolean reseals =
                    ceremony.step().asksEnvelope() && ceremony.faultIn(typed).isEmpty();
            ceremony.enter(typed, reseals ? ask("Number of the new envelope for it, or Enter for none") : "");
        }
    }

    private char[] secret(String what) {
        announce(what);
        try (Secret line = terminal.secret(what)) {
            for (String word : List.of(CANCEL, NOTE, AGAIN)) {
                if (Arrays.equals(line.expose(), word.getBytes(StandardCharsets.US_ASCII))) {
                    obey(word);
                }
            }
            return line.lendChars(char[]::clone);
        }
    }

    private String ask(String question) {
        String answer = answer(question);
        obey(answer);
        return answer;
    }

    private String answer(String question) {
        announce(question);
        return terminal.ask(question);
    }

    /** The terminal prompts only a person, but a program that feeds a rehearsal needs the questions too. */
    private void announce(String question) {
        if (!terminal.isInteractive()) {
            terminal.note(question + ":");
        }
    }

    private void obey(String answer) {
        if (answer.equalsIgnoreCase(CANCEL)) {
            ceremony.cancel();
            throw new Aside();
        }
        if (answer.equalsIgnoreCase(AGAIN)) {
            ceremony.retakeSheet();
            throw new Aside();
        }
        if (answer.equalsIgnoreCase(NOTE)) {
            clearScreen();
            Actor witness =
                    invocation.signIn(ceremony.nameAt(Seat.WITNESS).orElseGet(() -> answer("Name of the witness")));
            ceremony.noteException(witness, answer("Exception, in the words of " + witness.name()));
            throw new Aside();
        }
    }

    private void clearScreen() {
        if (terminal.showsOutput() && ceremony.step().kind() == ScriptStep.Kind.TAKE_SHEET) {
            terminal.out().print(CLEAR);
            terminal.out().flush();
        }
    }

    private void tellNews() {
        List<RecordEntry> entries = ceremony.entries();
        entries.subList(entriesTold, entries.size()).stream()
                .filter(entry -> entry.event() == RecordEntry.Event.NOTE)
                .forEach(entry -> terminal.note("  " + entry.text()));
        entriesTold = entries.size();
    }

    private String who(Seat seat) {
        return seat.title()
                + ceremony.nameAt(seat).map(name -> " (" + name + ")").orElse("");
    }

    /** Something other than an answer was typed, and the step starts again. */
    private static final class Aside extends RuntimeException {}
}
