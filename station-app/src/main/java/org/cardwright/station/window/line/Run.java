package org.cardwright.station.window.line;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.ReaderNames;
import org.cardwright.engine.line.HeadStatus;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.rehearsal.PracticeFeed;
import org.cardwright.station.window.kit.Language;

/** One run of a line as the window last saw it. */
final class Run {
    /** A reject stays on show after its tile has moved on to the next card. */
    record Reject(String reader, Outcome.Rejected outcome) {}

    private final Line line;
    private final Throughput throughput = new Throughput();
    private LineStatus status;
    private UnaryOperator<String> readerNames = UnaryOperator.identity();
    private Optional<PracticeFeed> practice = Optional.empty();
    private Optional<Reject> lastReject = Optional.empty();
    private List<Message> reminders = List.of();

    Run(Line line) {
        this.line = line;
        this.status = line.status();
    }

    /** Looks at the line again, and gives the sound for what has happened since. */
    Optional<Chime.Sound> poll() {
        LineStatus before = status;
        status = line.status();
        throughput.record(Duration.ofNanos(System.nanoTime()), status.counts().encoded());
        boolean bad = status.counts().allRejected() > before.counts().allRejected();
        boolean good = status.counts().encoded() > before.counts().encoded();
        for (int index = 0; index < status.heads().size(); index++) {
            HeadStatus head = status.heads().get(index);
            long visitsBefore =
                    index < before.heads().size() ? before.heads().get(index).visits() : 0;
            Outcome outcome = head.visits() > visitsBefore ? head.last().orElse(null) : null;
            if (outcome instanceof Outcome.Rejected rejected) {
                lastReject = Optional.of(new Reject(head.reader(), rejected));
            }
            bad |= outcome instanceof Outcome.Rejected || outcome instanceof Outcome.Interrupted;
        }
        return bad ? Optional.of(Chime.Sound.BAD) : good ? Optional.of(Chime.Sound.GOOD) : Optional.empty();
    }

    Line line() {
        return line;
    }

    LineStatus status() {
        return status;
    }

    Throughput throughput() {
        return throughput;
    }

    Optional<Reject> lastReject() {
        return lastReject;
    }

    String nameOf(String reader) {
        return practice.isPresent()
                ? Language.text(Texts.of(Run.class).get("tile.simulated", reader.replaceAll("\\D", "")))
                : readerNames.apply(reader);
    }

    void nameReaders(ReaderNames names) {
        readerNames = names::nameOf;
    }

    /** What an authority has yet to be told, once the run has ended. */
    List<Message> reminders() {
        return reminders;
    }

    void remind(List<Message> owed) {
        reminders = owed;
    }

    Optional<PracticeFeed> practice() {
        return practice;
    }

    void practiseWith(Optional<PracticeFeed> feed) {
        practice = feed;
    }
}
