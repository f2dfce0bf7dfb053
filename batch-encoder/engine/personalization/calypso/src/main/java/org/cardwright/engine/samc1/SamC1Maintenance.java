package org.cardwright.engine.samc1;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.MasterSam;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SamKey;
import org.cardwright.chips.calypso.SystemKey;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.SamHandler;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.profiles.Chip;

/** Reads SAM-C1s and sets their ceilings. */
final class SamC1Maintenance implements SamHandler, SamHandler.Ceilings {

    private static final Texts TEXTS = Texts.of(SamC1Maintenance.class);

    @Override
    public Optional<Uid> identify(ChipContext context, CardLink link) {
        return SamC1.on(link).map(SamC1::serial);
    }

    @Override
    public void unlock(ChipContext context, CardLink link, Optional<Secret> given) throws CardException {
        SamC1 sam = SamC1.on(link).orElseThrow();
        Unlocker unlocker =
                given.isPresent() ? new Unlocker(context, serial -> given.map(Secret::copy)) : Unlocker.of(context);
        if (!unlocker.unlock(sam)) {
            throw given.isPresent()
                    ? TEXTS.badInput("secret.wrong", sam.serial())
                    : TEXTS.notReady("secret.needed", sam.serial());
        }
    }

    @Override
    public SamReading read(ChipContext context, CardLink link) throws CardException {
        SamC1 sam = SamC1.on(link).orElseThrow();
        SamC1Kinds kinds = SamC1Kinds.of(context);
        List<SamKey> workKeys = sam.memory().workKeys();
        List<SamReading.Key> keys = Stream.concat(systemKeys(sam).stream(), workKeys.stream())
                .map(key -> new SamReading.Key(
                        key.ref().toString(),
                        kinds.nameOf(key.ref()),
                        key.counter(),
                        key.parameters().toString()))
                .toList();
        List<Message> notes = new ArrayList<>();
        if (sam.isLocked()) {
            notes.add(TEXTS.get("note.locked"));
        }
        if (context.isSimulated(link)) {
            notes.add(TEXTS.get("note.standIn"));
        }
        return new SamReading(
                sam.serial(), Chip.SAM_C1, kind(kinds, workKeys), keys, counters(sam), List.copyOf(notes));
    }

    @Override
    public Optional<Ceilings> ceilings() {
        return Optional.of(this);
    }

    @Override
    public long highest() {
        return SamC1.HIGHEST_CEILING;
    }

    @Override
    public void write(ChipContext context, CardLink link, int counter, long ceiling) throws CardException {
        MasterSamRequirement need = new MasterSamRequirement(context, Optional.empty());
        try (SamLoan<SamC1> master = context.borrow(need)) {
            new MasterSam(master.sam()).writeCeiling(SamC1.on(link).orElseThrow(), counter, (int) ceiling);
        }
    }

    static List<SamKey> systemKeys(SamC1 sam) throws CardException {
        List<SamKey> keys = new ArrayList<>();
        for (SystemKey role : SystemKey.values()) {
            keys.add(sam.memory().systemKey(role));
        }
        return keys;
    }

    static List<SamReading.Counter> counters(SamC1 sam) throws CardException {
        List<Integer> values = sam.memory().counters();
        List<Integer> ceilings = sam.memory().ceilings();
        return IntStream.range(0, SamC1.COUNTERS)
                .mapToObj(number -> new SamReading.Counter(number, values.get(number), ceilings.get(number)))
                .toList();
    }

    private static Message kind(SamC1Kinds kinds, List<SamKey> workKeys) {
        Set<KeyRef> refs = workKeys.stream().map(SamKey::ref).collect(Collectors.toSet());
        if (refs.isEmpty()) {
            return TEXTS.get("kind.blank");
        }
        if (refs.stream().anyMatch(ref -> ref.equals(SystemKey.PERSONALIZATION.version(ref.kvc())))) {
            return TEXTS.get("kind.master");
        }
        return kinds.holdingExactly(refs)
                .map(profile -> Message.verbatim(SamC1Kinds.layout(profile).kind()))
                .orElseGet(() -> TEXTS.get("kind.other"));
    }
}
