package org.cardwright.engine.ultralight;

import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.CardNotes;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.samc1.SamC1Kinds;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.engine.sealing.SealCheck.Verdict;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.ultralight.TicketLayout;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks a ticket's signature. Its key depends on the SAM that signed, which only the issuer's journal names. */
final class SignatureCheck {
    private static final Logger LOG = LoggerFactory.getLogger(SignatureCheck.class);
    private static final String SAM = "sam";
    private static final String COUNTER = "counter";

    private SignatureCheck() {}

    static void noteSigner(CardNotes notes, SamLoan<WorkingSam> signer, TicketMemory signed) {
        notes.put(SAM, WorkingSam.label(signer));
        notes.put(COUNTER, Integer.toString(signed.counter()));
    }

    static Verdict of(ChipContext context, BoundProfile profile, Uid uid, TicketMemory memory) {
        // Whoever takes a fare moves the counter, and signs again with another SAM.
        Optional<Uid> signer = context.cardRecord(profile.name(), uid)
                .map(CardRecord::notes)
                .filter(notes -> Integer.toString(memory.counter()).equals(notes.get(COUNTER)))
                .map(notes -> notes.get(SAM))
                .map(WorkingSam::serialIn);
        if (signer.isEmpty()) {
            return Verdict.NO_SIGNER;
        }
        CalypsoKey key = profile.layout(TicketLayout.class).signatureKey();
        try (SamLoan<WorkingSam> loan = WorkingSam.borrow(context, List.of(key))) {
            boolean valid = loan.sam()
                    .driver()
                    .verify(
                            SamC1Kinds.ref(key),
                            signer.get(),
                            memory.signedPart(uid),
                            memory.page(TicketLayout.SIGNATURE_PAGE));
            return valid ? Verdict.VALID : Verdict.INVALID;
        } catch (Refusal | CardException unready) {
            LOG.info("A ticket's signature stays unchecked: {}", unready.getMessage());
            return Verdict.NO_SAM;
        }
    }
}
