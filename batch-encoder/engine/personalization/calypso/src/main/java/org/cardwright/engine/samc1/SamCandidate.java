package org.cardwright.engine.samc1;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.MasterSam;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SamKey;
import org.cardwright.chips.calypso.SystemKey;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.profiles.samc1.SamC1Layout;
import org.jspecify.annotations.Nullable;

/** One SAM being personalized: system keys, work keys, parameters, first ceilings, and the lock last. */
final class SamCandidate implements Candidate {
    private static final Texts TEXTS = Texts.of(SamCandidate.class);

    private final CardLink link;
    private final SamC1 sam;
    private final Supplier<SamLoan<SamC1>> masters;
    private @Nullable SamContent found;
    private boolean locked;

    SamCandidate(CardLink link, SamC1 sam, Supplier<SamLoan<SamC1>> masters) {
        this.link = link;
        this.sam = sam;
        this.masters = masters;
    }

    @Override
    public Uid uid() {
        return sam.serial();
    }

    @Override
    public void inspect(CardJob job) throws CardException, Rejection {
        SamC1Layout kind = job.image(SamC1Layout.class);
        locked = sam.isLocked();
        SamContent content = SamContent.of(sam);
        found = content;
        // Adding keys to a SAM that is in use would turn one kind into another.
        if (!job.resumed() && (locked || !content.workKeys().isEmpty())) {
            throw new Rejection(RejectReason.ALREADY_ISSUED, TEXTS.get("reject.inUse"));
        }
        if (!content.strangers(kind).isEmpty()) {
            throw new Rejection(
                    RejectReason.FOREIGN_KEYS, TEXTS.get("reject.strangers", kind.kind(), content.strangers(kind)));
        }
        KeyRef present = content.systemKey(SystemKey.PERSONALIZATION);
        try (SamLoan<SamC1> master = masters.get()) {
            if (!MasterSamRequirement.holds(master.sam(), SystemKey.PERSONALIZATION, present)) {
                throw new Rejection(RejectReason.FOREIGN_KEYS, TEXTS.get("reject.supplierKey", present));
            }
            job.notes().put("sam", WorkingSam.label(master));
        }
    }

    @Override
    public void write(CardJob job) throws CardException {
        if (locked) {
            return;
        }
        SamC1Layout kind = job.image(SamC1Layout.class);
        SamContent content = Objects.requireNonNull(found);
        try (SamLoan<SamC1> loan = masters.get()) {
            MasterSam master = new MasterSam(loan.sam());
            for (SystemKey role : SystemKey.values()) {
                master.remember(sam, role, content.systemKey(role));
            }
            // A key's name does not prove its value, so the system keys are loaded even if their names are in place.
            for (SamC1Layout.Entry key : kind.systemKeys()) {
                master.loadSystemKey(sam, SamC1Kinds.samKey(key));
            }
            for (SamKey key : content.missingWorkKeys(kind)) {
                master.loadWorkKey(sam, key);
            }
            master.writeParameters(sam, kind.parameters());
            for (Map.Entry<Integer, Integer> ceiling :
                    content.missingCeilings(kind).entrySet()) {
                master.writeCeiling(sam, ceiling.getKey(), ceiling.getValue());
            }
            if (kind.lock().isPresent()) {
                master.loadLock(
                        sam, kind.lock().get().index(), kind.lock().get().parameter());
            }
        }
    }

    @Override
    public void verify(CardJob job) throws CardException, Rejection {
        SamC1Layout kind = job.image(SamC1Layout.class);
        List<Message> differences = new ArrayList<>(SamContent.of(sam).differences(kind));
        // A lock shows only after a reset.
        if (!locked && kind.lock().isPresent()) {
            link.reset();
        }
        if (sam.isLocked() != kind.lock().isPresent()) {
            differences.add(TEXTS.get("differs.lock"));
        }
        if (!differences.isEmpty()) {
            throw new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get("reject.differs", differences));
        }
    }
}
