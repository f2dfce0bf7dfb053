package org.cardwright.engine.issuing;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.FactoryDesk;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;

/** Once a card has been read back as encoded, that is noted: from then on its image no longer describes it. */
final class IssuingCandidate implements Candidate {
    private static final String ENCODED = "encodedBeforeIssue";

    private final Candidate chip;
    private final CardLink link;
    private final FactoryDesk desk;
    private boolean closed;

    IssuingCandidate(Candidate chip, CardLink link, FactoryDesk desk) {
        this.chip = chip;
        this.link = link;
        this.desk = desk;
    }

    @Override
    public Uid uid() {
        return chip.uid();
    }

    @Override
    public void inspect(CardJob job) throws CardException, Rejection {
        if (!isEncoded(job)) {
            chip.inspect(job);
        }
    }

    @Override
    public void write(CardJob job) throws CardException, Rejection {
        if (!isEncoded(job)) {
            chip.write(job);
        }
    }

    @Override
    public void verify(CardJob job) throws CardException, Rejection {
        if (!isEncoded(job)) {
            chip.verify(job);
        }
        Optional<Request> request = IssueColumns.request(job.data().columns());
        if (request.isEmpty()) {
            return;
        }
        if (!isEncoded(job)) {
            job.notes().put(ENCODED, "true");
        }
        // Gives back the chip's SAM, since nobody may ask for a second while holding one.
        close();
        try {
            desk.issue(link, request.get());
        } catch (Refusal refusal) {
            if (refusal.kind() == Refusal.Kind.NOT_READY) {
                throw refusal;
            }
            throw new Rejection(RejectReason.CARD_REFUSED, refusal.message());
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            chip.close();
        }
    }

    private static boolean isEncoded(CardJob job) {
        return job.notes().get(ENCODED).isPresent();
    }
}
