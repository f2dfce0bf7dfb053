package org.cardwright.station.faults;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.CardNotes;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.sealing.CardSealer;
import org.cardwright.engine.simulation.SimulatedLink;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;

/** Works on copies of one lot's cards away from any line, with keys from this station's own vault. */
public final class Examiner implements AutoCloseable {
    private final Station station;
    private final BoundProfile profile;
    private final OrderRow firstRow;
    private final Encoder encoder;
    private final CardSealer sealer;

    public Examiner(Station station, Lot lot) {
        this.station = station;
        profile = station.bind(lot.profile());
        BatchRequest request = lot.request(profile);
        firstRow = request.order().row(0);
        sealer = new CardSealer(station, profile);
        encoder = StationChips.of(station)
                .encoder(new BatchContext(profile, StationProcess.OPERATOR, request.second(), request.masterKeys()));
    }

    /** Why the card is not what the journal says: every key must authenticate, and every file be as it was meant. */
    Optional<String> faultOf(CardLink card, CardRecord record) {
        // A ticket's signature depends on the SAM that the journal names, and a station's SAMs take turns.
        int turns = StationSams.of(station).attached().size();
        while (true) {
            Notes notes = new Notes(new HashMap<>(record.notes()));
            Optional<String> fault =
                    visit(card, record.uid(), record.serial().orElseThrow(), record.started(), notes, false);
            if (fault.isEmpty() || notes.values().equals(record.notes()) || --turns <= 0) {
                return fault;
            }
        }
    }

    /** Finishes the card from whatever state it is in, or says why not, as when it holds another card's key. */
    public Optional<String> finish(CardLink card, Uid uid) {
        Serial serial = profile.profile().serialIsCardsOwn() ? Serial.of(uid) : firstRow.serial();
        return visit(card, uid, serial, Instant.now(), new Notes(new HashMap<>()), true);
    }

    private Optional<String> visit(CardLink card, Uid uid, Serial serial, Instant started, Notes notes, boolean write) {
        Map<String, String> columns = new HashMap<>(firstRow.columns());
        profile.profile()
                .authorizers()
                .forEach(role -> profile.columnsFrom(role)
                        .forEach(column -> column.example().ifPresent(example -> columns.put(column.name(), example))));
        CardData data = sealer.seal(new CardData(uid, serial, columns, started), notes);
        try (CardKeys keys = encoder.needsCardKeys()
                        ? VaultKeys.derive(station.vault(), profile, List.of(uid))
                                .get(0)
                        : new CardKeys(Map.of());
                Candidate candidate = encoder.meet(card)) {
            CardJob job = new CardJob(data, profile.image(data), keys, true, notes);
            candidate.inspect(job);
            if (write) {
                candidate.write(job);
            }
            candidate.verify(job);
            return Optional.empty();
        } catch (CardException e) {
            return Optional.of(e.message().toString());
        } catch (Rejection e) {
            return Optional.of(e.reason() + ": " + e.detail());
        }
    }

    /** A link to a card that is stored nowhere. */
    public static CardLink linkTo(SimulatedCard card) {
        Slot slot = new Slot(new MemoryCardStore(), Timing.NONE);
        slot.insert(card);
        return new SimulatedLink(slot);
    }

    @Override
    public void close() {
        encoder.close();
    }

    private record Notes(Map<String, String> values) implements CardNotes {
        @Override
        public Optional<String> get(String name) {
            return Optional.ofNullable(values.get(name));
        }

        @Override
        public void put(String name, String value) {
            values.put(name, value);
        }
    }
}
