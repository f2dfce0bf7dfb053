package org.cardwright.station.cli.batch;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.line.HeadStatus;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.line.LineStatus.Counts;
import org.cardwright.engine.line.LineStatus.State;
import org.cardwright.engine.line.Outcome;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;

/** Follows a line on the terminal until it ends. */
public final class BatchWatch {
    private static final Duration POLL = Duration.ofMillis(50);

    private final Invocation invocation;
    private final Terminal terminal;
    private Set<String> standingNotices = Set.of();

    public BatchWatch(Invocation invocation) {
        this.invocation = invocation;
        this.terminal = invocation.terminal();
    }

    /** Names each reject as it happens. */
    public void tell(Outcome outcome) {
        if (outcome instanceof Outcome.Rejected rejected) {
            terminal.note("Rejected %s: %s. %s"
                    .formatted(
                            rejected.uid().map(Uid::toString).orElse("a card"),
                            rejected.detail().toString().replaceFirst("\\.$", ""),
                            rejected.reason().remedy()));
        } else if (outcome instanceof Outcome.AlreadyDone done) {
            terminal.note("Card %s is already finished, with serial %s. It was left alone."
                    .formatted(done.uid(), done.serial()));
        }
    }

    /** Nobody is there to resume a line that has halted, so that ends it too. Throws the line's failure, if any. */
    LineStatus follow(Line line) {
        boolean ended;
        LineStatus status;
        do {
            ended = line.awaitEnd(POLL);
            status = line.status();
            show(status);
            if (invocation.stopAsked() || status.state() == State.HALTED) {
                line.stop();
            }
        } while (!ended);
        terminal.endProgress();
        line.failure().ifPresent(refusal -> {
            throw refusal;
        });
        return status;
    }

    /** Zero only if every row is encoded and no card was rejected. */
    static int exitCode(LineStatus status) {
        Counts counts = status.counts();
        return counts.allRejected() == 0 && counts.left() == 0 ? 0 : Refusal.Kind.CHECK_FAILED.exitCode();
    }

    static String summary(LineStatus status, boolean rehearsal) {
        Counts counts = status.counts();
        StringBuilder text = new StringBuilder(rehearsal ? "REHEARSAL: " : "")
                .append("Batch %s: %d of %d encoded".formatted(status.batch(), counts.encoded(), counts.total()));
        int earlier = counts.encoded() - status.effort().cards();
        if (earlier > 0) {
            text.append(" (%d before this run)".formatted(earlier));
        }
        text.append(", %d rejected".formatted(counts.allRejected()));
        if (counts.interrupted() > 0) {
            text.append(", %d interrupted".formatted(counts.interrupted()));
        }
        text.append('.');
        if (counts.left() > 0) {
            text.append(" %d left: run the order again to go on.".formatted(counts.left()));
        }
        return text.toString();
    }

    private void show(LineStatus status) {
        Set<String> notices = new LinkedHashSet<>();
        if (status.state() == State.HELD || status.state() == State.HALTED) {
            status.reason()
                    .ifPresent(
                            reason -> notices.add((status.state() == State.HELD ? "Paused: " : "Stopped: ") + reason));
        }
        status.warnings().forEach(warning -> notices.add("Warning: " + warning));
        status.heads().stream()
                .filter(head -> head.phase() == HeadStatus.Phase.OFFLINE)
                .forEach(head -> head.trouble().ifPresent(trouble -> notices.add("Waiting: " + trouble)));
        notices.stream().filter(notice -> !standingNotices.contains(notice)).forEach(terminal::note);
        standingNotices = notices;

        Counts counts = status.counts();
        String remark = counts.encoded() + "/" + counts.total()
                + (counts.allRejected() > 0 ? ", " + counts.allRejected() + " rejected" : "");
        terminal.showProgress("Encoding", counts.total() - counts.left(), counts.total(), remark);
    }
}
