package org.cardwright.engine.desfire;

import java.util.List;
import java.util.Optional;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.samav2.SamKeyHolder;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;

/** Lends each card one of the station's initialization SAMs, so that no card key enters the station. */
final class SamKeyHolders implements KeyHolders {
    /** The note in a card's journal entry that names the SAM which made it. */
    private static final String SAM = "sam";

    private static final Texts TEXTS = Texts.of(SamKeyHolders.class);

    private final ChipContext context;
    private final InitializationSamRequirement need;

    private SamKeyHolders(ChipContext context, InitializationSamRequirement need) {
        this.context = context;
        this.need = need;
    }

    /**
     * Empty unless a SAM that can make these cards is attached. One that does not answer, or holds other key versions, is a refusal,
     * never a reason to fall back on the vault.
     */
    static Optional<KeyHolders> attachedFor(ChipContext context, BoundProfile cards) {

        List<Uid> attached = context.attachedSams().stream()
                .filter(sam -> sam.chip() == Chip.SAM_AV2)
                .map(AttachedSam::serial)
                .toList();
        if (attached.isEmpty()) {
            return Optional.empty();
        }
        Refusal outdated = null;
        for (InitializationSamRequirement need : InitializationSamRequirement.allFor(context, cards)) {
            for (Uid serial : attached) {
                try {
                    if (context.withSam(serial, need, need::open).isPresent()) {
                        return Optional.of(new SamKeyHolders(context, need));
                    }
                    if (context.withSam(serial, need, need::isOfThisKind)) {
                        outdated = TEXTS.notReady("sam.otherVersions", serial, need.masterKeys());
                    }
                } catch (CardException e) {
                    throw failure(serial, e);
                }
            }
        }
        if (outdated != null) {
            throw outdated;
        }
        return Optional.empty();
    }

    @Override
    public Loan borrow(CardJob job) {
        SamLoan<CardLink> loan = context.borrow(need);
        Uid serial = loan.attached().serial();
        KeyHolder holder =
                new SamKeyHolder(loan.sam(), key -> need.locate(key, job.data().uid()), e -> {
                    loan.discard();
                    return failure(serial, e);
                });
        job.notes().put(SAM, serial.toString());
        return new Loan(holder, loan::close);
    }

    private static Refusal failure(Uid serial, CardException cause) {
        return new Outage(TEXTS.get("sam.failed", serial, cause.message())).because(cause);
    }

    @Override
    public boolean needsCardKeys() {
        return false;
    }

    @Override
    public List<Message> warnings() {
        return context.samWarnings();
    }
}
