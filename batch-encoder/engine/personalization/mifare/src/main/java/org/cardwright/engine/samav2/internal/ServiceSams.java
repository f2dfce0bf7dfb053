package org.cardwright.engine.samav2.internal;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.cardwright.common.Outage;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.profiles.Chip;

/**
 * Finds the attached SAM AV2 that holds some master keys of encoded DESFire cards. Initialization SAMs are left to the
 * line. A SAM that might serve, but is missing or at its limit, is an {@link Outage} and never a reason to use the
 * vault. Thread-safe.
 */
public final class ServiceSams {
    private final ChipContext context;
    private final ServiceSamRequirement requirement;
    // By identity, so that a SAM is read again when it is attached again.
    private final Map<AttachedSam, SamContents> known = Collections.synchronizedMap(new IdentityHashMap<>());

    public ServiceSams(ChipContext context) {
        this.context = context;
        requirement = new ServiceSamRequirement(context);
    }

    /** It talks only to SAMs that it has not read yet, so the caller may be holding one. */
    public boolean anyHolds(String label) {
        Outage reason = null;
        for (AttachedSam attached : attached()) {
            try {
                if (!known.containsKey(attached)) {
                    reserve(attached).ifPresent(ServiceSam::close);
                }
            } catch (Outage unavailable) {
                reason = unavailable;
            }
            SamContents contents = known.get(attached);
            if (contents != null && contents.serves(Set.of(label))) {
                return true;
            }
        }
        if (reason != null) {
            throw reason;
        }
        return false;
    }

    /**
     * Empty if no attached SAM has the keys. The caller must hold no other SAM.
     *
     * @param onCard one of the keys, at the version that the card reports
     * @param uses how often each key, by its label, will be used
     */
    public Optional<ServiceSam> reserve(KeyId onCard, Map<String, Integer> uses) {
        Predicate<SamContents> suits =
                contents -> contents.serves(uses.keySet()) && contents.hasVersion(onCard.label(), onCard.version());
        Outage reason = null;
        for (AttachedSam attached : attached()) {
            SamContents contents = known.get(attached);
            if (contents != null && !suits.test(contents)) {
                continue;
            }
            Optional<ServiceSam> sam = Optional.empty();
            try {
                sam = reserve(attached);
                if (sam.isPresent() && suits.test(sam.get().contents())) {
                    sam.get().requireUses(uses);
                    Optional<ServiceSam> ready = sam;
                    sam = Optional.empty();
                    return ready;
                }
            } catch (Outage passedOver) {
                reason = passedOver;
            } finally {
                sam.ifPresent(ServiceSam::close);
            }
        }
        if (reason != null) {
            throw reason;
        }
        return Optional.empty();
    }

    private Optional<ServiceSam> reserve(AttachedSam attached) {
        Optional<ServiceSam> sam =
                context.borrowAttached(attached.serial(), requirement).map(ServiceSam::new);
        sam.ifPresentOrElse(found -> known.put(attached, found.contents()), () -> known.remove(attached));
        return sam;
    }

    private List<AttachedSam> attached() {
        return context.attachedSams().stream()
                .filter(sam -> sam.chip() == Chip.SAM_AV2)
                .toList();
    }
}
