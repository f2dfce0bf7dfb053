package org.cardwright.engine.cipurse;

import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.CipurseSam;
import org.cardwright.chips.cipurse.Status;
import org.cardwright.chips.reader.Anticollision;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.cipurse.CipurseImage;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.jspecify.annotations.Nullable;

/** One CIPURSE card or SAM on the line. */
final class CipurseCandidate implements Candidate {
    /** The note that says under which version of its master a SAM got its activation code. */
    static final String CODE_VERSION = "activationVersion";

    private static final Texts TEXTS = Texts.of(CipurseCandidate.class);

    private final CipurseEncoder encoder;
    private final CipurseLayout layout;
    private final CardLink link;
    private final Cipurse card;
    private final Uid uid;
    private final ChipInfo chip;
    private @Nullable KeyLoan keys;
    private @Nullable CipurseSession session;
    private boolean keyed;

    CipurseCandidate(CipurseEncoder encoder, CardLink link, Uid uid, ChipInfo chip) {
        this.encoder = encoder;
        this.link = link;
        this.uid = uid;
        this.chip = chip;
        layout = encoder.layout();
        card = new Cipurse(link);
    }

    @Override
    public Uid uid() {
        return uid;
    }

    @Override
    public void inspect(CardJob job) throws CardException, Rejection {
        Inspection.requireChip(chip, layout);
        keyed = Inspection.isKeyed(session(job), layout, job.resumed());
        layout.activationCode()
                .ifPresent(code -> job.notes()
                        .put(CODE_VERSION, Integer.toString(code.master().version())));
    }

    @Override
    public void write(CardJob job) throws CardException, Rejection {
        try {
            if (!keyed) {
                new FileSystemLoader(session(job), layout, secrets(job), sameCard())
                        .fill(job.image(CipurseImage.class));
            }
        } catch (CardRefusedException refused) {
            if (refused.status() == Status.OUT_OF_MEMORY) {
                throw new Rejection(RejectReason.TOO_LITTLE_MEMORY, TEXTS.get("memory.ranOut"));
            }
            throw refused;
        }
        new Locking(session(job), layout, keyed).lock();
    }

    @Override
    public void verify(CardJob job) throws CardException, Rejection {
        new ReadBack(session(job)).compare(layout, job.image(CipurseImage.class));
        if (!layout.samKeys().isEmpty()) {
            card.selectApplication(layout.applications().get(0).aid());
            secrets(job).prove(new CipurseSam(link), layout);
        }
    }

    @Override
    public void close() {
        card.close();
        if (keys != null) {
            keys.close();
        }
    }

    private FileSystemLoader.SameCard sameCard() {
        return encoder.profile().chip().isSam()
                ? FileSystemLoader.SameCard.IN_CONTACTS
                : () -> Anticollision.requireStill(link, uid);
    }

    private CipurseSession session(CardJob job) {
        if (session == null) {
            keys = encoder.borrowKeys(uid, job.keys());
            session = new CipurseSession(card, keys.holder(), chip);
        }
        return session;
    }

    private SamSecrets secrets(CardJob job) {
        return new SamSecrets(encoder.masterKeys(), job.keys());
    }
}
