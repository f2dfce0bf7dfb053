package org.cardwright.engine.desfire;

import java.util.Objects;
import java.util.Optional;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.Status;
import org.cardwright.chips.desfire.Version;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.OriginalityRule;
import org.cardwright.profiles.desfire.DesfireImage;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.jspecify.annotations.Nullable;

/** One DESFire card's encoding attempt. */
final class DesfireCandidate implements Candidate {
    private static final Texts TEXTS = Texts.of(DesfireCandidate.class);

    private final Desfire card;
    private final CardLink link;
    private final MetCard met;
    private final OriginalityRule originality;
    private final KeyHolders holders;
    private KeyHolders.@Nullable Loan loan;
    private @Nullable DesfireSession session;
    private @Nullable Plan plan;

    DesfireCandidate(Desfire card, CardLink link, MetCard met, KeyHolders holders, OriginalityRule originality) {
        this.link = link;
        this.card = card;
        this.met = met;
        this.originality = originality;
        this.holders = holders;
    }

    @Override
    public Uid uid() {
        return met.uid();
    }

    @Override
    public void inspect(CardJob job) throws CardException, Rejection {
        requireSuitableChip(job);
        survey(job);
    }

    /** Comes before any authentication. */
    void requireSuitableChip(CardJob job) throws CardException, Rejection {
        DesfireLayout layout = job.image(DesfireImage.class).layout();
        Version version = met.version();
        if (layout.needsEv2() && !version.speaksEv2()) {
            throw new Rejection(RejectReason.WRONG_CHIP, TEXTS.get("chip.notEv2", version.product()));
        }
        if (!originality.appliesTo(layout.originalityRequired())) {
            return;
        }
        if (!version.speaksEv2()) {
            throw OriginalityRule.unsigned(version.product());
        }
        if (!met.hidesUid()) {
            originality.require(OriginalitySignature.check(card, met.uid()));
        } else if (!job.resumed()) {
            // Only a card that this station began was checked while it still showed its signature.
            throw new Rejection(RejectReason.RANDOM_UID, TEXTS.get("uid.hidesSignature"));
        }
    }

    void survey(CardJob job) throws CardException, Rejection {
        plan = planner(job).plan(job.resumed());
        session(job).confirmUid();
    }

    @Override
    public void write(CardJob job) throws CardException, Rejection {
        try {
            Objects.requireNonNull(plan, "A card is inspected before it is written")
                    .run(session(job));
        } catch (CardRefusedException refusal) {
            if (Status.OUT_OF_MEMORY.caused(refusal)) {
                throw new Rejection(RejectReason.TOO_LITTLE_MEMORY, refusal.message());
            }
            throw refusal;
        }
    }

    @Override
    public void verify(CardJob job) throws CardException, Rejection {
        if (plan != null && plan.isEmpty()) {
            // The inspection read everything and found it right, and nothing has been written since.
            return;
        }
        Optional<Message> wanting;
        try {
            wanting = planner(job).planAfterWriting().firstSubject();
        } catch (Rejection difference) {
            throw new Rejection(RejectReason.READ_BACK_DIFFERS, difference.detail());
        }
        if (wanting.isPresent()) {
            throw new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get("readBack", wanting.get()));
        }
        if (job.image(DesfireImage.class).layout().configuration().randomUid() && !met.hidesUid()) {
            requireRandomUid();
        }
    }

    /** A card shows a random UID from its next activation on. */
    private void requireRandomUid() throws CardException, Rejection {
        card.close();
        link.reset();
        if (Identification.of(link, new Desfire(link))
                .filter(Identification::randomUid)
                .isEmpty()) {
            throw new Rejection(
                    RejectReason.READ_BACK_DIFFERS, TEXTS.get("readBack", TEXTS.get("subject.configuration")));
        }
    }

    private CardPlanner planner(CardJob job) {
        return new CardPlanner(session(job), job.image(DesfireImage.class));
    }

    DesfireSession session(CardJob job) {
        if (session == null) {
            loan = holders.borrow(job);
            session = new DesfireSession(card, link, met, loan.holder());
        }
        return session;
    }

    @Override
    public void close() {
        card.close();
        if (loan != null) {
            loan.giveBack().run();
            loan = null;
        }
    }
}
