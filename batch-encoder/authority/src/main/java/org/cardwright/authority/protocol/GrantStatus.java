package org.cardwright.authority.protocol;

import org.cardwright.authority.wire.Enciphered;
import org.jspecify.annotations.Nullable;

/**
 * The authority's word on a request.
 *
 * @param received how many of the request's cards have arrived
 * @param reason the officer's, for a refusal or a revocation; otherwise empty
 * @param grant while the state is {@code granted}
 * @param map the grant's memory map, if it has one
 */
public record GrantStatus(
        String id,
        GrantState state,
        int received,
        int approvals,
        String reason,
        Counts counts,
        @Nullable Grant grant,
        @Nullable Enciphered map) {
    /** Throws {@link Denied}, saying why, unless it is granted. */
    public Grant granted() {
        if (state != GrantState.GRANTED || grant == null) {
            throw Denied.because(id, state, approvals, reason);
        }
        return grant;
    }
}
