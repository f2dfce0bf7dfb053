package org.cardwright.engine.access;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.Instant;
import java.util.Set;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Role;
import org.jspecify.annotations.Nullable;

/**
 * An encoding machine that may use the line API.
 *
 * @param tokenDigest the SHA-256 of its token, which is random enough to need no stretching
 * @param revokedBy absent while its token is good
 */
public record Machine(
        String name,
        Bytes tokenDigest,
        Instant added,
        String addedBy,
        @Nullable String revokedBy) {
    @JsonIgnore
    public boolean isRevoked() {
        return revokedBy != null;
    }

    /** A machine has an operator's rights, under a name that no person's account can have. */
    public Actor actor() {
        return new Actor("machine:" + name, Set.of(Role.OPERATOR));
    }
}
