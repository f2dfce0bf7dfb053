package org.cardwright.engine.grants;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.authority.protocol.Authority.Block;
import org.cardwright.authority.protocol.Authority.Used;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.GrantStatus;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;

/** Where a batch gets one authorizer's grant and blocks: from the authority itself, or from its file. Thread-safe. */
sealed interface Grantor permits LiveGrantor, FileGrantor {
    Link link();

    /** Brings the revocation lists up to date, asks for the grant if that can be done from here, and says how it stands. */
    GrantStatus obtain(String actor, GrantRequest request, Progress progress);

    /** The serial at which the grant's list first departs from the order, if the list can be had. */
    Optional<Serial> firstDifference(Grant grant, GrantRequest request);

    List<Used> used(Grant grant);

    /** Blocks that cover at least these cards of the grant's list. */
    List<Block> claim(Grant grant, CardList list, CardList cards, boolean keys);

    /** Sends the outbox, if that can be done from here, and returns how the grants that it concerned now stand. */
    Map<String, GrantState> report();
}
