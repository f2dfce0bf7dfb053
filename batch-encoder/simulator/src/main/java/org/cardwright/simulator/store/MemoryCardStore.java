package org.cardwright.simulator.store;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateWriter;

/** Cards that last as long as this object. They pass through their stored form, as in a folder. */
public final class MemoryCardStore implements CardStore {
    private final Map<ByteBuffer, byte[]> states = new ConcurrentHashMap<>();

    @Override
    public Optional<SimulatedCard> find(byte[] uid) {
        return Optional.ofNullable(states.get(ByteBuffer.wrap(uid))).map(CardCodec::decode);
    }

    @Override
    public Tracker track(SimulatedCard card) {
        StateWriter writer = new StateWriter();
        return new Tracker() {
            @Override
            public void checkpoint() {
                states.put(ByteBuffer.wrap(card.uid()), CardCodec.encode(card, writer));
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void close() {}
}
