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
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.calypso.CalypsoKey;

/** The need for a SAM that holds these work keys. */
record WorkKeyRequirement(ChipContext context, Set<CalypsoKey> keys) implements SamRequirement<WorkingSam> {
    @Override
    public Chip chip() {
        return Chip.SAM_C1;
    }

    @Override
    public Optional<Uid> identify(CardLink link) {
        return SamC1.on(link).map(SamC1::serial);
    }

    @Override
    public Message title() {
        return Texts.of(WorkKeyRequirement.class)
                .get("need.keys", keys.stream().map(CalypsoKey::id).sorted().toList());
    }

    @Override
    public Optional<WorkingSam> open(CardLink link) throws CardException {
        SamC1 sam = SamC1.on(link).orElseThrow();
        if (!Unlocker.of(context).unlock(sam)) {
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
    public Optional<Message> check(WorkingSam sam) throws CardException {
        return sam.checkCounters();
    }
}
