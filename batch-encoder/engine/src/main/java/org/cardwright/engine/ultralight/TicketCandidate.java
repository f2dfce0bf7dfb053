package org.cardwright.engine.ultralight;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.ultralight.Ultralight;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.samc1.SamC1Kinds;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.profiles.ultralight.TicketImage;
import org.cardwright.profiles.ultralight.TicketLayout;
import org.jspecify.annotations.Nullable;

/** One ticket's visit. It is worth nothing until the signature follows the counter, and the locks come last. */
final class TicketCandidate implements Candidate {
    private static final Texts TEXTS = Texts.of(TicketCandidate.class);

    private record Plan(TicketMemory found, TicketMemory wanted) {}

    private final Ultralight ticket;
    private final Uid uid;
    private final TicketLayout layout;
    private final Supplier<SamLoan<WorkingSam>> signers;
    private @Nullable Plan plan;

    TicketCandidate(Ultralight ticket, Uid uid, TicketLayout layout, Supplier<SamLoan<WorkingSam>> signers) {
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
        if (!ticket.isEv1()) {
            throw new Rejection(RejectReason.WRONG_CHIP, TEXTS.get("reject.notEv1"));
        }
        TicketMemory found = TicketMemory.read(ticket, layout.counter());
        if (!found.uid().equals(uid)) {
            throw MalformedReplyException.wrongProof("READ");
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
            job.notes().put("sam", WorkingSam.label(signer));
            plan = new Plan(found, wanted.withSignature(signature));
        }
    }

    @Override
    public void write(CardJob job) throws CardException, Rejection {
        Plan planned = Objects.requireNonNull(plan);
        for (int page = TicketLayout.FIRST_DATA_PAGE; page < TicketLayout.SIGNATURE_PAGE; page++) {
            writeIfDifferent(planned, page);
        }
        requireAsSigned(planned);
        int reached = planned.found().counter() == planned.wanted().counter()
                ? planned.found().counter()
                : ticket.raiseCounterTo(layout.counter(), planned.wanted().counter());
        if (reached != planned.wanted().counter() || ticket.counterTorn(layout.counter())) {
            throw new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get("reject.counter", "%06X".formatted(reached)));
        }
        writeIfDifferent(planned, TicketLayout.SIGNATURE_PAGE);
        writeIfDifferent(planned, TicketMemory.LOCK_PAGE);
    }

    /** The SAM has verified the signature over exactly these bytes. */
    @Override
    public void verify(CardJob job) throws CardException, Rejection {
        if (!TicketMemory.read(ticket, layout.counter())
                .equals(Objects.requireNonNull(plan).wanted())) {
            throw new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get("reject.differs"));
        }
    }

    /** Nothing protects a read, and nothing after this can be undone: a signature over a misread page would be locked in. */
    private void requireAsSigned(Plan planned) throws CardException {
        TicketMemory now = TicketMemory.read(ticket, layout.counter());
        if (!now.equals(planned.found().withData(planned.wanted().data()))) {
            throw MalformedReplyException.wrongProof("READ");
        }
    }

    private void writeIfDifferent(Plan planned, int page) throws CardException {
        if (!Arrays.equals(planned.found().page(page), planned.wanted().page(page))) {
            ticket.writePage(page, planned.wanted().page(page));
        }
    }

    private KeyRef key() {
        return SamC1Kinds.ref(layout.signatureKey());
    }
}
