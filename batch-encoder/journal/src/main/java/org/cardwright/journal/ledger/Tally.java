package org.cardwright.journal.ledger;

import java.util.Map;

/** How a batch's cards stand now, each counted once, with the rejects by reason code. */
public record Tally(long encoded, long rejected, long interrupted, Map<String, Long> reasons) {}
