package org.cardwright.engine.encoding;

import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Actor;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;

/**
 * What an encoder knows of its batch.
 *
 * @param second the second person, where one has signed in; a batch of SAMs demands one
 * @param masterKeys clear master keys by label, which only a ceremony can lend, for loading SAMs; otherwise empty
 */
public record BatchContext(
        BoundProfile profile, Actor actor, Optional<Actor> second, Map<String, ClearKey> masterKeys) {
    public static BatchContext of(BoundProfile profile, Actor actor) {
        return new BatchContext(profile, actor, Optional.empty(), Map.of());
    }
}
