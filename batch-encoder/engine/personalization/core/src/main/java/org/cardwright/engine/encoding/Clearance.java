package org.cardwright.engine.encoding;

import java.util.List;
import java.util.Map;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.BoundProfile;

/**
 * What allows a batch and supplies it: the grant and the source of keys. The line writes no card that this has not
 * admitted. Thread-safe. Any call may throw {@link Outage}, which pauses the line until it succeeds.
 */
public interface Clearance extends AutoCloseable {
    /** A card, with the serial that it is about to get. */
    record Seat(Uid uid, Serial serial) {}

    /**
     * What one card needs from outside the station. It stays in memory.
     *
     * @param columns values that the authorizers add to the order's
     */
    record Supply(CardKeys keys, Map<String, String> columns) {}

    /** The profile to make: the station's, or the memory map that came with the grant. */
    BoundProfile profile();

    /** Serials that the authority knows to be used, and that this home had forgotten by being restored from a backup. */
    Map<Serial, CardStatus> spent();

    /** Why the batch will make fewer cards than its order asks for, if that is so. */
    List<Message> warnings();

    /** Called for each card before anything is written to it, so it does no I/O as a rule. */
    void admit(Seat card) throws Rejection;

    /**
     * Fetches a block of cards' supplies, in order: many ahead of the readers when the order names its UIDs, else one.
     * The caller wipes the keys. A card that {@link #admit} would refuse may get empty ones.
     */
    List<Supply> supply(List<Seat> cards, boolean withKeys);

    @Override
    void close();
}
