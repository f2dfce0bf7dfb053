package org.cardwright.engine.line;

import java.util.Optional;
import java.util.function.Consumer;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether the card on one reader gets another attempt. The line and the desk follow the same rules. */
final class CardRetries {
    private static final Texts TEXTS = Texts.of(CardRetries.class);
    private static final Logger LOG = LoggerFactory.getLogger(CardRetries.class);

    /** A bad contact can corrupt any APDU, and so imitate any fault: no card is rejected at its first failure. */
    private static final int ATTEMPTS_WHEN_REFUSED = 2;

    private static final int ATTEMPTS_WHEN_LOST_OR_GARBLED = 3;

    private final String reader;
    private final Consumer<Outcome> onLoss;
    private Optional<Uid> failing = Optional.empty();
    private int failures;
    private int losses;

    /** {@code onLoss} runs each time that a card is lost, whether or not it gets another attempt. */
    CardRetries(String reader, Consumer<Outcome> onLoss) {
        this.reader = reader;
        this.onLoss = onLoss;
    }

    /**
     * Runs the attempt. A {@link Refusal} is not the card's fault, so it is thrown and not counted.
     *
     * @return empty if the card must be reset and tried again
     */
    Optional<Outcome> run(EncodingAttempt attempt) throws InterruptedException {
        Optional<Outcome> outcome = outcomeOf(attempt);
        if (outcome.isPresent()) {
            clear();
        }
        return outcome;
    }

    /** The next card starts with all its attempts. */
    void clear() {
        failures = 0;
        losses = 0;
        failing = Optional.empty();
    }

    private Optional<Outcome> outcomeOf(EncodingAttempt attempt) throws InterruptedException {
        try {
            return Optional.of(attempt.run());
        } catch (CardLostException lost) {
            onLoss.accept(new Outcome.Interrupted(attempt.uid()));
            noteCard(attempt);
            // Another card may be on the reader now, and must not inherit this one's failures.
            failures = 0;
            return ++losses < ATTEMPTS_WHEN_LOST_OR_GARBLED
                    ? Optional.empty()
                    : Optional.of(new Outcome.Interrupted(attempt.uid()));
        } catch (MalformedReplyException garbled) {
            return fail(attempt, ATTEMPTS_WHEN_LOST_OR_GARBLED, RejectReason.GARBLED, garbled.message());
        } catch (CardException refused) {
            return fail(attempt, ATTEMPTS_WHEN_REFUSED, RejectReason.CARD_REFUSED, refused.message());
        } catch (Rejection rejection) {
            return fail(attempt, ATTEMPTS_WHEN_REFUSED, rejection.reason(), rejection.detail());
        } catch (Refusal refusal) {
            throw refusal;
        } catch (RuntimeException e) {
            LOG.error("An attempt to encode a card on {} failed", reader, e);
            Message detail = TEXTS.get("card.fault", e.getClass().getSimpleName());
            return fail(attempt, ATTEMPTS_WHEN_REFUSED, RejectReason.STATION_FAULT, detail);
        }
    }

    private Optional<Outcome> fail(EncodingAttempt attempt, int allowed, RejectReason reason, Message detail) {
        noteCard(attempt);
        return ++failures < allowed ? Optional.empty() : Optional.of(attempt.reject(reason, detail));
    }

    private void noteCard(EncodingAttempt attempt) {
        if (attempt.uid().isPresent()) {
            if (failing.isPresent() && !failing.equals(attempt.uid())) {
                clear();
            }
            failing = attempt.uid();
        }
    }
}
