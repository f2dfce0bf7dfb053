package org.cardwright.engine.line;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Actor;
import org.cardwright.engine.order.Order;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.Profile;

/**
 * A batch that someone wants to run.
 *
 * @param second the second person, for a batch of SAMs
 * @param masterKeys what a ceremony lends for loading SAMs, by label; the lender wipes them after the line has ended
 * @param vaultCallDelay added to each call to the vault, to model a network HSM
 */
public record BatchRequest(
        Profile profile,
        Order order,
        Optional<Actor> second,
        Map<String, ClearKey> masterKeys,
        Duration vaultCallDelay) {
    public static BatchRequest of(Profile profile, Order order) {
        return new BatchRequest(profile, order, Optional.empty(), Map.of(), Duration.ZERO);
    }

    public BatchRequest withSecond(Actor person) {
        return new BatchRequest(profile, order, Optional.of(person), masterKeys, vaultCallDelay);
    }

    public BatchRequest withMasterKeys(Map<String, ClearKey> lent) {
        return new BatchRequest(profile, order, second, lent, vaultCallDelay);
    }

    public BatchRequest withVaultCallDelay(Duration delay) {
        return new BatchRequest(profile, order, second, masterKeys, delay);
    }

    public String batchId() {
        return order.batchId(profile.name());
    }
}
