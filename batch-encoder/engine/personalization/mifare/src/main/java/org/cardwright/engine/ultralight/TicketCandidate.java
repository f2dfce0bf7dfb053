package org.cardwright.engine.ultralight;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.ultralight.FrameRun;
import org.cardwright.chips.ultralight.Ultralight;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.OriginalityRule;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.samc1.SamC1Kinds;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.profiles.ultralight.TicketImage;
import org.cardwright.profiles.ultralight.TicketLayout;
import org.jspecify.annotations.Nullable;

/** One ticket's encoding attempt. It is worth nothing until the signature follows the counter, and the locks come last. */
final class TicketCandidate implements Candidate {
    private static final Texts TEXTS = Texts.of(TicketCandidate.class);

    private record Plan(TicketMemory found, TicketMemory wanted) {
        boolean changes(int page) {
            return !Arrays.equals(found.page(page), wanted.page(page));
        }
    }

    private final Ultralight ticket;
    private final Uid uid;
    private final TicketLayout layout;
    private final Supplier<SamLoan<WorkingSam>> signers;
    private final OriginalityRule originality;
    private @Nullable Plan plan;

    TicketCandidate(
            Ultralight ticket,
            Uid uid,
            TicketLayout layout,
            Supplier<SamLoan<WorkingSam>> signers,
            OriginalityRule originality) {
        this.originality = originality;
        this.ticket = ticket;
        this.uid = uid;
        this.layout = layout;
        this.signers = signers;
    }

    @Override
    public Uid uid() {
        return uid;
    }

    /** Signs already, so that a SAM at its ceiling stops the line before the ticket is touched. */
    @Override
    public void inspect(CardJob job) throws CardException, Rejection {
        TicketMemory found = survey();
        if (!found.uid().equals(uid)) {
            throw MalformedReplyException.unsteady("FAST_READ");
        }
        TicketMemory wanted = found.with(job.image(TicketImage.class));
        // Signing afresh over anything else would refill a ticket that has been in use.
        boolean onTheWay = found.isLocked() ? found.equals(wanted) : found.counter() <= wanted.counter();
        if (job.resumed() ? !onTheWay : found.isLocked() || found.counter() != 0) {
            throw new Rejection(
                    RejectReason.ALREADY_ISSUED,
                    TEXTS.get("reject.used", found.locks(), "%06X".formatted(found.counter())));
        }
        try (SamLoan<WorkingSam> signer = signers.get()) {
            SamC1 sam = signer.sam().driver();
            byte[] signature = sam.sign(key(), wanted.signedPart(uid), Ultralight.PAGE_SIZE);
            if (!sam.verify(key(), sam.serial(), wanted.signedPart(uid), signature)) {
                throw MalformedReplyException.wrongProof("SAM PSO Compute Signature");
            }
            SignatureCheck.noteSigner(job.notes(), signer, wanted);
            plan = new Plan(found, wanted.withSignature(signature));
        }
    }

    @Override
    public void write(CardJob job) throws CardException, Rejection {
        Plan planned = Objects.requireNonNull(plan);
        for (int page = TicketLayout.FIRST_DATA_PAGE; page < TicketLayout.SIGNATURE_PAGE; page++) {
            if (planned.changes(page)) {
                ticket.writePage(page, planned.wanted().page(page));
            }
        }
        // What cannot be undone shares one run with the reading that shows this to be the ticket that was signed.
        try (FrameRun frames = ticket.rawFrames()) {
            requireAsSigned(frames, planned);
            raiseCounter(frames, planned);
            signAndLock(frames, planned);
        }
    }

    /** The SAM has verified the signature over exactly these bytes. */
    @Override
    public void verify(CardJob job) throws CardException, Rejection {
        try (FrameRun frames = ticket.rawFrames()) {
            if (!TicketMemory.read(frames, layout.counter())
                    .equals(Objects.requireNonNull(plan).wanted())) {
                throw differs();
            }
        }
    }

    private TicketMemory survey() throws CardException, Rejection {
        try (FrameRun frames = ticket.rawFrames()) {
            if (!frames.isEv1()) {
                throw new Rejection(RejectReason.WRONG_CHIP, TEXTS.get("reject.notEv1"));
            }
            if (originality.appliesTo(layout.originalityRequired())) {
                originality.require(frames.originality(uid));
            }
            return TicketMemory.read(frames, layout.counter());
        }
    }

    /** Nothing protects a read: a misread counter would be raised too far, and a misread page's signature locked in. */
    private void requireAsSigned(FrameRun frames, Plan planned) throws CardException {
        TicketMemory now = TicketMemory.read(frames, layout.counter());
        if (!now.equals(planned.found().withData(planned.wanted().data()))) {
            throw MalformedReplyException.unsteady("FAST_READ");
        }
    }

    /** Adds only what is missing, so a ticket that was pulled is never counted twice. */
    private void raiseCounter(FrameRun frames, Plan planned) throws CardException, Rejection {
        int reached = planned.found().counter();
        int wanted = planned.wanted().counter();
        if (reached < wanted) {
            reached = frames.increment(layout.counter(), wanted - reached);
        }
        if (reached != wanted || frames.counterTorn(layout.counter())) {
            throw new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get("reject.counter", "%06X".formatted(reached)));
        }
    }

    private static void signAndLock(FrameRun frames, Plan planned) throws CardException, Rejection {
        if (planned.changes(TicketLayout.SIGNATURE_PAGE)) {
            byte[] signature = planned.wanted().page(TicketLayout.SIGNATURE_PAGE);
            frames.writePage(TicketLayout.SIGNATURE_PAGE, signature);
            if (!Arrays.equals(frames.readPages(TicketLayout.SIGNATURE_PAGE, 1), signature)) {
                throw differs();
            }
        }
        if (planned.changes(TicketMemory.LOCK_PAGE)) {
            frames.writePage(TicketMemory.LOCK_PAGE, planned.wanted().page(TicketMemory.LOCK_PAGE));
        }
    }

    private static Rejection differs() {
        return new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get("reject.differs"));
    }

    private KeyRef key() {
        return SamC1Kinds.ref(layout.signatureKey());
    }
}
