package org.cardwright.engine.samc1;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SamKey;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.sam.SamNeed;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.simulator.card.SimulatedCard;

/** The need for a SAM that holds these work keys. */
record CardWork(Station station, Set<CalypsoKey> keys) implements SamNeed<WorkingSam> {
    @Override
    public SamFamily family() {
        return SamC1Family.INSTANCE;
    }

    @Override
    public Message title() {
        return Texts.of(CardWork.class)
                .get("need.keys", keys.stream().map(CalypsoKey::id).sorted().toList());
    }

    @Override
    public Optional<WorkingSam> open(CardLink link) throws CardException {
        SamC1 sam = SamC1.on(link).orElseThrow();
        if (!Unlocker.of(station.home(), station.secrets()).unlock(sam)) {
            return Optional.empty();
        }
        Set<Integer> counters = new HashSet<>();
        for (CalypsoKey key : keys) {
            Optional<SamKey> held = sam.memory().workKey(SamC1Kinds.ref(key));
            if (held.isEmpty()) {
                return Optional.empty();
            }
            held.get().counter().ifPresent(counters::add);
        }
        return Optional.of(new WorkingSam(sam, counters));
    }

    @Override
    public SimulatedCard simulate(Uid serial) {
        return SamC1Kinds.of(station.home())
                .covering(keys)
                .map(kind -> RehearsalSams.ofKind(serial, kind))
                .orElseGet(() -> RehearsalSams.holding(serial, keys));
    }

    @Override
    public Optional<Message> check(WorkingSam sam) throws CardException {
        return sam.checkCounters();
    }
}
