package org.cardwright.engine.desfire;

import java.util.Objects;
import java.util.Optional;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.Status;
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
import org.cardwright.profiles.desfire.DesfireImage;
import org.jspecify.annotations.Nullable;

/** One DESFire card's encoding attempt. */
final class DesfireCandidate implements Candidate {
    private static final Texts TEXTS = Texts.of(DesfireCandidate.class);

    private final Desfire card;
    private final CardLink link;
    private final Uid uid;
    private final KeyHolders holders;
    private KeyHolders.@Nullable Loan loan;
    private @Nullable DesfireSession session;
    private @Nullable Plan plan;

    DesfireCandidate(Desfire card, CardLink link, Uid uid, KeyHolders holders) {
        this.link = link;
        this.card = card;
        this.uid = uid;
        this.holders = holders;
    }

    @Override
    public Uid uid() {
        return uid;
    }

    @Override
    public void inspect(CardJob job) throws CardException, Rejection {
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
    }

    private CardPlanner planner(CardJob job) {
        return new CardPlanner(session(job), job.image(DesfireImage.class));
    }

    DesfireSession session(CardJob job) {
        if (session == null) {
            loan = holders.borrow(job);
            session = new DesfireSession(card, link, uid, loan.holder());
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
