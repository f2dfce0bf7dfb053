package org.cardwright.engine.line;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;

/** Encodes the card that the caller is already connected to, on the caller's thread. */
final class SingleCard {
    private SingleCard() {}

    static Outcome encode(LineContext context, String reader, CardLink card) {
        CardRetries retries = new CardRetries(reader, lost -> {});
        byte[] atr = card.atr();
        while (true) {
            EncodingAttempt attempt = new EncodingAttempt(context, reader, card);
            try {
                Optional<Outcome> outcome = retries.run(attempt);
                if (outcome.isPresent()) {
                    return outcome.get();
                }
                card.reset();
                if (!Arrays.equals(card.atr(), atr)) {
                    // An empty reader must not count as a card that fails.
                    return new Outcome.Interrupted(attempt.uid());
                }
            } catch (CardLostException removed) {
                return new Outcome.Interrupted(attempt.uid());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
    }
}
