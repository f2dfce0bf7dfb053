package org.cardwright.engine.encoding;

import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;

/**
 * All that the line and the card screen need of one kind of chip. It holds no state.
 *
 * @deprecated It names the station and the simulator. The engine uses {@code StationChips}.
 */
@Deprecated
public interface ChipSupport {
    /**
     * Prepares a batch, before any card arrives.
     *
     * @throws Refusal if the station lacks something that these cards need, such as a SAM
     */
    Encoder encoder(Station station, BatchContext batch);

    /**
     * Decodes a card without writing to it, as far as this station's keys allow.
     *
     * @return empty if it is another kind of chip
     */
    Optional<CardReading> read(Station station, CardLink card) throws CardException;

    /** The simulator's name for the chip that this profile is usually made on, such as {@code desfire-ev1}. */
    String simulatedChip(BoundProfile profile);

    /** A simulated card as its maker would deliver it for this profile. */
    default SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid) {
        return SimulatedChips.blank(simulatedChip(profile), uid.bytes());
    }

    /** The same for one row of an order, where its columns decide what the maker delivers. */
    default SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid, Map<String, String> columns) {
        return simulatedBlank(station, profile, uid);
    }
}
