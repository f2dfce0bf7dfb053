package org.cardwright.engine.desk.records;

import java.util.List;
import java.util.Optional;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;

/**
 * What the desk's entries say about one card.
 *
 * @param actions oldest first
 * @param erased its holder asked that nothing be kept, and has not been registered since
 */
public record CardHistory(List<Receipt> actions, boolean erased) {
    public Optional<Operation> inDoubt() {
        return actions.stream()
                .filter(receipt -> receipt.outcome() == Receipt.Outcome.IN_DOUBT)
                .map(Receipt::operation)
                .findFirst();
    }

    public Optional<Operation> lastDone() {
        return actions.stream()
                .filter(receipt -> receipt.outcome() == Receipt.Outcome.DONE)
                .map(Receipt::operation)
                .reduce((older, newer) -> newer);
    }
}
