package org.cardwright.ceremony.run;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.cardwright.ceremony.plan.PlanStep;
import org.cardwright.ceremony.plan.Workbench;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.ceremony.record.RecordEntry;
import org.cardwright.ceremony.record.RecordEntry.Event;
import org.cardwright.ceremony.record.RecordEntry.Fact;
import org.cardwright.ceremony.record.Transcript;
import org.cardwright.ceremony.script.Script;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.ceremony.script.SecretSheet;
import org.cardwright.ceremony.script.Typed;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.documents.pdf.Printer;
import org.jspecify.annotations.Nullable;

/**
 * A ceremony in progress. Each step is done by the person in its seat, who must {@link #signIn} whenever the turn has
 * been someone else's. Closing it before its end cancels it. Calls that change it do I/O; those that only ask do not.
 */
public final class Ceremony implements AutoCloseable {
    static final int LONGEST_NOTE = 1000;

    private static final Texts TEXTS = Texts.of(Ceremony.class);
    private static final Pattern ENVELOPE = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ./#-]{0,39}");

    /** The question of the envelope follows that of the component, and its answer goes into the record. */
    private static final Pattern LIKE_A_COMPONENT = Pattern.compile("(\\p{XDigit}[ -]*){32,}");

    private final Script script;
    private final List<PlanStep> steps;
    private final Workbench bench;
    private final Transcript transcript;
    private final CeremonyTransaction transaction;
    private final Seating seating = new Seating();
    private final Set<String> envelopes = new HashSet<>();
    private volatile int position;
    private volatile @Nullable String present;
    private volatile boolean over;
    private volatile @Nullable CeremonyRecord record;
    private volatile @Nullable String envelope;
    private @Nullable String lastEnvelope;
    private @Nullable SecretSheet sheet;

    Ceremony(
            Script script,
            List<PlanStep> steps,
            Workbench bench,
            Transcript transcript,
            CeremonyTransaction transaction) {
        this.script = script;
        this.steps = steps;
        this.bench = bench;
        this.transcript = transcript;
        this.transaction = transaction;
    }

    public Script script() {
        return script;
    }

    /** The number of the step to be done, from 1. */
    public int number() {
        return position + 1;
    }

    public ScriptStep step() {
        return script.steps().get(position);
    }

    public Optional<String> nameAt(Seat seat) {
        return seating.nameAt(seat);
    }

    public boolean needsSignIn() {
        return present == null;
    }

    /** The envelope of this step's sheet, once that has been shown or printed. */
    public Optional<String> envelope() {
        return Optional.ofNullable(envelope);
    }

    public boolean isOver() {
        return over;
    }

    /** Empty until it is over, and also while the token is too far away to sign; the record is then made later. */
    public Optional<CeremonyRecord> record() {
        return Optional.ofNullable(record);
    }

    /** True once it has completed with changes that the copies of the backup lack. */
    public boolean changedBackup() {
        return record != null && record.ending() == Ending.COMPLETED && transaction.changesBackup(bench);
    }

    public List<RecordEntry> entries() {
        return transcript.entries();
    }

    /** The person has just proved who they are. */
    public synchronized void signIn(Actor person) {
        requireRunning();
        present = null;
        transcript.during(number(), person.name());
        tolerate(() -> {
            if (seating.seat(step().seat(), person)) {
                transcript.add(Event.SEATED, step().seat().title());
            }
        });
        present = person.name();
        transaction.save();
    }

    /** Asks for a new sign-in, as when the person has left the screen. It never waits for a step that is at work. */
    public void interruptTurn() {
        present = null;
    }

    /** Does a step that needs no typing. After an {@link Outage} it can be tried again; any other failure ends all. */
    public synchronized void confirm() {
        String person = person();
        if (steps.get(position) instanceof PlanStep.Work work) {
            perform(work);
        } else if (steps.get(position) instanceof PlanStep.HandOver handOver && envelope != null) {
            handOver.taken().accept(person, envelope);
        } else {
            throw TEXTS.badInput("notYet");
        }
        advance();
    }

    /** This step's sheet, for the screen. It is wiped when the turn ends. */
    public synchronized SecretSheet show(String envelopeNumber) {
        return issue(envelopeNumber, TEXTS.get("sheet.shown"));
    }

    public synchronized void print(String envelopeNumber, Printer printer) {
        printer.print(issue(envelopeNumber, TEXTS.get("sheet.printed", printer.name()))
                .pdf(transcript.language(), script.rehearsal()));
    }

    /** Goes back to the sheet that is being typed back, for someone who finds that they miscopied it. */
    public synchronized void retakeSheet() {
        person();
        if (step().kind() != ScriptStep.Kind.TYPE_BACK) {
            throw TEXTS.badInput("notYet");
        }
        transcript.add(Event.SLIP, TEXTS.get("sheet.again"));
        position = number() - 2;
        envelope = lastEnvelope;
        transaction.save();
    }

    /** What is wrong with the typing so far, if anything. It is not recorded. */
    public Optional<Message> faultIn(Typed typed) {
        try {
            requireTurn();
            typeIn().check().accept(typed);
            return Optional.empty();
        } catch (Refusal fault) {
            return Optional.of(fault.message());
        }
    }

    /**
     * Takes what was typed, which the caller wipes. A refusal is recorded, and the person may try again.
     *
     * @param envelopeNumber where the sheet is kept from now on; blank if that has not changed
     */
    public synchronized void enter(Typed typed, String envelopeNumber) {
        String person = person();
        PlanStep.TypeIn step = typeIn();
        String kept = envelopeNumber.isBlank() ? "" : freeEnvelope(envelopeNumber);
        tolerate(() -> step.check().accept(typed));
        step.accept().accept(person, typed);
        if (!kept.isEmpty()) {
            recordEnvelope(kept, TEXTS.get("sheet.keptIn"));
        }
        advance();
    }

    /** The witness records a deviation, at any step. The turn that this breaks into starts again. */
    public synchronized void noteException(Actor witness, String text) {
        requireRunning();
        if (nameAt(Seat.WITNESS).isEmpty()) {
            throw TEXTS.notReady("noWitness");
        }
        seating.seat(Seat.WITNESS, witness);
        if (text.isBlank() || text.length() > LONGEST_NOTE) {
            throw TEXTS.badInput("noteLength", LONGEST_NOTE);
        }
        if (!step().seat().equals(Seat.WITNESS)) {
            interruptTurn();
            wipeSheet();
        }
        transcript.during(number(), witness.name());
        transcript.add(Event.EXCEPTION, Message.verbatim(text.strip().replaceAll("\\p{Cntrl}+", " ")));
        transaction.save();
    }

    /** Anyone present may stop a ceremony. */
    public synchronized void cancel() {
        if (!over) {
            abandon(Ending.CANCELLED, TEXTS.get("cancelled", number()));
        }
    }

    @Override
    public void close() {
        cancel();
    }

    private void perform(PlanStep.Work work) {
        try {
            work.work().run();
            if (isLastStep()) {
                transaction.storeKeys(bench);
                bench.runClosingWork();
            }
        } catch (Outage away) {
            transcript.add(Event.SLIP, away.message());
            transaction.save();
            throw away;
        } catch (RuntimeException failure) {
            try {
                abandon(
                        failure instanceof CancellationException ? Ending.CANCELLED : Ending.FAILED,
                        failure instanceof Refusal refusal
                                ? refusal.message()
                                : TEXTS.get("stopped", failure.getClass().getSimpleName()));
            } catch (RuntimeException unrecorded) {
                failure.addSuppressed(unrecorded);
            }
            throw failure;
        }
    }

    private void advance() {
        transcript.add(Event.STEP, step().text());
        if (isLastStep()) {
            end(() -> transaction.commit(bench));
            return;
        }
        wipeSheet();
        lastEnvelope = envelope;
        envelope = null;
        if (!script.steps().get(position + 1).seat().equals(step().seat())) {
            present = null;
        }
        position = number();
        transaction.save();
    }

    private void abandon(Ending ending, Message reason) {
        transcript.during(number(), Objects.requireNonNullElse(present, ""));
        transcript.add(Event.EXCEPTION, reason);
        end(() -> transaction.abandon(ending));
    }

    private void end(Supplier<CeremonyRecord> ending) {
        over = true;
        wipeSheet();
        bench.close();
        record = ending.get();
    }

    /** The record says that a sheet left before it does. */
    private SecretSheet issue(String envelopeNumber, Message how) {
        String person = person();
        if (!(steps.get(position) instanceof PlanStep.HandOver handOver)) {
            throw TEXTS.badInput("notYet");
        }
        boolean first = envelope == null;
        String number = envelope == null ? freeEnvelope(envelopeNumber) : envelope;
        envelope = number;
        if (sheet == null) {
            sheet = handOver.sheet().get().issued(transaction.id(), person, number);
        }
        if (first) {
            recordEnvelope(number, sheet.title());
        }
        transcript.add(Event.MEMORY, TEXTS.get("sheet.left", sheet.title(), how));
        transaction.save();
        return sheet;
    }

    private String freeEnvelope(String typed) {
        String number = typed.strip().toUpperCase(Locale.ROOT);
        if (!ENVELOPE.matcher(number).matches()) {
            throw TEXTS.badInput("envelope.bad");
        }
        if (LIKE_A_COMPONENT.matcher(number).matches()) {
            throw TEXTS.badInput("envelope.likeSecret");
        }
        if (envelopes.contains(number)) {
            throw TEXTS.badInput("envelope.used", number);
        }
        return number;
    }

    private void recordEnvelope(String number, Message content) {
        envelopes.add(number);
        transcript.add(Event.ENVELOPE, content, Map.of(Fact.ENVELOPE, number));
    }

    private void tolerate(Runnable attempt) {
        try {
            attempt.run();
        } catch (Refusal slip) {
            transcript.add(Event.SLIP, slip.message());
            transaction.save();
            throw slip;
        }
    }

    private PlanStep.TypeIn typeIn() {
        if (steps.get(position) instanceof PlanStep.TypeIn typeIn) {
            return typeIn;
        }
        throw TEXTS.badInput("notYet");
    }

    private String person() {
        String person = requireTurn();
        transcript.during(number(), person);
        return person;
    }

    private String requireTurn() {
        requireRunning();
        String person = present;
        if (person == null) {
            throw TEXTS.notReady("signInFirst", step().seat().title());
        }
        return person;
    }

    private boolean isLastStep() {
        return number() == steps.size();
    }

    private void requireRunning() {
        if (over) {
            throw TEXTS.notReady("over");
        }
    }

    private void wipeSheet() {
        if (sheet != null) {
            sheet.close();
            sheet = null;
        }
    }
}
