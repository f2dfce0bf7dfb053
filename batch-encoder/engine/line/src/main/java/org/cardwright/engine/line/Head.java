package org.cardwright.engine.line;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.HeadStatus.Phase;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One reader's thread: it takes card after card until the line ends. */
final class Head implements Runnable {
    private static final Texts TEXTS = Texts.of(Head.class);
    private static final Logger LOG = LoggerFactory.getLogger(Head.class);
    private static final Duration CARD_POLL = Duration.ofMillis(250);
    private static final Duration OUTAGE_POLL = Duration.ofSeconds(1);

    private final LineContext context;
    private final LineState lineState;
    private final CardReader reader;
    private final Consumer<Outcome> onOutcome;
    private final CardRetries retries;
    private volatile HeadStatus status;

    Head(LineContext context, LineState lineState, CardReader reader, Consumer<Outcome> onOutcome) {
        this.context = context;
        this.lineState = lineState;
        this.reader = reader;
        this.onOutcome = onOutcome;
        status = new HeadStatus(reader.name(), Phase.WAITING, Optional.empty(), 0, Optional.empty());
        retries = new CardRetries(reader.name(), this::report);
    }

    HeadStatus status() {
        return status;
    }

    @Override
    public void run() {
        try (reader) {
            while (lineState.awaitRunning() && takeCard()) {}
        } catch (Refusal refusal) {
            lineState.fail(refusal);
        } catch (InterruptedException e) {
            lineState.stop();
        } catch (RuntimeException | Error e) {
            LOG.error("The thread of reader {} ended", reader.name(), e);
            lineState.fail(TEXTS.notReady("line.fault", e.getClass().getSimpleName()));
        } finally {
            show(Phase.WAITING, null);
            lineState.headLeft();
        }
    }

    /** False when no more cards will come. */
    private boolean takeCard() throws InterruptedException {
        Optional<CardLink> card;
        try {
            card = reader.awaitCard(CARD_POLL);
        } catch (Outage outage) {
            show(Phase.OFFLINE, outage.message());
            lineState.sleep(OUTAGE_POLL);
            return true;
        }
        if (card.isEmpty()) {
            retries.clear();
            show(Phase.WAITING, null);
            return !reader.exhausted();
        }
        if (lineState.admitCard()) {
            try {
                encode(card.get());
            } catch (Outage outage) {
                show(Phase.HELD, outage.message());
                reader.offerAgain();
                lineState.sleep(OUTAGE_POLL);
            } finally {
                lineState.cardLeft();
            }
        }
        return true;
    }

    private void encode(CardLink card) throws InterruptedException {
        if (status.phase() != Phase.HELD) {
            show(Phase.WRITING, null);
        }
        EncodingAttempt attempt = new EncodingAttempt(context, reader.name(), card);
        retries.run(attempt).ifPresentOrElse(outcome -> finish(attempt, outcome), reader::offerAgain);
    }

    private void finish(EncodingAttempt attempt, Outcome outcome) {
        lineState.count(outcome, attempt.writeExchanges(), attempt.verifyExchanges());
        report(outcome);
        onOutcome.accept(outcome);
        reader.release();
    }

    private void report(Outcome outcome) {
        status = new HeadStatus(
                reader.name(), Phase.WAITING, Optional.of(outcome), status.visits() + 1, Optional.empty());
    }

    private void show(Phase phase, @Nullable Message trouble) {
        status = new HeadStatus(reader.name(), phase, status.last(), status.visits(), Optional.ofNullable(trouble));
    }
}
