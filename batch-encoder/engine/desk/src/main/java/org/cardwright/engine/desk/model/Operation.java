package org.cardwright.engine.desk.model;

import java.time.Instant;
import java.util.List;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/**
 * One action on one card, as the journal has it from before the first write. It holds no holder's data.
 *
 * @param number the receipt's number, which rises with each action of the station
 * @param approver the second person, or empty
 * @param cash cents that the agent takes, or less than zero for those paid out
 * @param replaces the card that this one takes the place of
 * @param factory it was done on the line, and belongs to no shift
 */
public record Operation(
        long number,
        Action action,
        String profile,
        Uid uid,
        @Nullable Serial serial,
        Instant time,
        String agent,
        String approver,
        String product,
        long cash,
        List<Movement> movements,
        List<ClearingEvent> events,
        @Nullable Uid replaces,
        boolean factory) {}
