package org.cardwright.engine.grants;

import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.profiles.Authorizer;

/**
 * A grant that this station has asked for, as it last heard of it.
 *
 * @param order the order's name
 */
public record AskedGrant(
        String id, Authorizer authorizer, String profile, String order, int count, GrantState state, Counts counts) {
    AskedGrant now(GrantState newState, Counts newCounts) {
        return new AskedGrant(id, authorizer, profile, order, count, newState, newCounts);
    }
}
