package org.cardwright.station.cli.sam;

import java.util.List;
import org.cardwright.common.Message;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.SamReading;
import org.jspecify.annotations.Nullable;

/** A SAM as {@code --json} prints it. */
record SamJson(
        Uid serial, String chip, String kind, List<Key> keys, List<SamReading.Counter> counters, List<String> notes) {
    record Key(String id, String name, @Nullable Integer counter, String detail) {}

    static SamJson of(SamReading sam) {
        return new SamJson(
                sam.serial(),
                sam.chip().id(),
                sam.kind().toString(),
                sam.keys().stream()
                        .map(key -> new Key(
                                key.id(),
                                key.name(),
                                key.counter().stream().boxed().findFirst().orElse(null),
                                key.detail()))
                        .toList(),
                sam.counters(),
                sam.notes().stream().map(Message::toString).toList());
    }
}
