package org.cardwright.engine.line;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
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

    /** A bad contact can spoil any exchange, and so fake any fault: no card is given up at its first failure. */
    private static final int TRIES_WHEN_REFUSED = 2;

    private static final int TRIES_WHEN_UNHEARD = 3;

    private final LineContext context;
    private final LineState lineState;
    private final CardReader reader;
    private final Consumer<Outcome> onOutcome;
    private volatile HeadStatus status;
    private Optional<Uid> failing = Optional.empty();
    private int failures;
    private int losses;

    Head(LineContext context, LineState lineState, CardReader reader, Consumer<Outcome> onOutcome) {
        this.context = context;
        this.lineState = lineState;
        this.reader = reader;
        this.onOutcome = onOutcome;
        status = new HeadStatus(reader.name(), Phase.WAITING, Optional.empty(), 0, Optional.empty());
    }

    HeadStatus status() {
        return status;
    }

    @Override
    public void run() {
        try (reader) {
            while (lineState.awaitOpen() && takeCard()) {}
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
            lineState.nap(OUTAGE_POLL);
            return true;
        }
        if (card.isEmpty()) {
            forgetTries();
            show(Phase.WAITING, null);
            return !reader.exhausted();
        }
        if (lineState.admitCard()) {
            try {
                serve(card.get());
            } catch (Outage outage) {
                show(Phase.HELD, outage.message());
                reader.offerAgain();
                lineState.nap(OUTAGE_POLL);
            } finally {
                lineState.cardLeft();
            }
        }
        return true;
    }

    private void serve(CardLink card) throws InterruptedException {
        if (status.phase() != Phase.HELD) {
            show(Phase.WRITING, null);
        }
        EncodingAttempt visit = new EncodingAttempt(context, reader.name(), card);
        try {
            finish(visit, visit.run());
        } catch (CardLostException lost) {
            report(new Outcome.Interrupted(visit.uid()));
            follow(visit);
            // Another card may lie there now, and must not inherit this one's failures.
            failures = 0;
            if (++losses < TRIES_WHEN_UNHEARD) {
                reader.offerAgain();
            } else {
                finish(visit, new Outcome.Interrupted(visit.uid()));
            }
        } catch (MalformedReplyException garbled) {
            fail(visit, TRIES_WHEN_UNHEARD, RejectReason.GARBLED, garbled.message());
        } catch (CardException refused) {
            fail(visit, TRIES_WHEN_REFUSED, RejectReason.CARD_REFUSED, refused.message());
        } catch (Rejection rejection) {
            fail(visit, TRIES_WHEN_REFUSED, rejection.reason(), rejection.detail());
        } catch (Refusal refusal) {
            throw refusal;
        } catch (RuntimeException e) {
            LOG.error("A card's visit on {} failed", reader.name(), e);
            Message detail = TEXTS.get("card.fault", e.getClass().getSimpleName());
            fail(visit, TRIES_WHEN_REFUSED, RejectReason.STATION_FAULT, detail);
        }
    }

    private void fail(EncodingAttempt visit, int tries, RejectReason reason, Message detail) {
        follow(visit);
        if (++failures < tries) {
            reader.offerAgain();
        } else {
            finish(visit, visit.reject(reason, detail));
        }
    }

    /** Another card starts with all its tries. */
    private void follow(EncodingAttempt visit) {
        if (visit.uid().isPresent()) {
            if (failing.isPresent() && !failing.equals(visit.uid())) {
                forgetTries();
            }
            failing = visit.uid();
        }
    }

    private void forgetTries() {
        failures = 0;
        losses = 0;
        failing = Optional.empty();
    }

    private void finish(EncodingAttempt visit, Outcome outcome) {
        forgetTries();
        lineState.count(outcome, visit.writeExchanges(), visit.verifyExchanges());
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
