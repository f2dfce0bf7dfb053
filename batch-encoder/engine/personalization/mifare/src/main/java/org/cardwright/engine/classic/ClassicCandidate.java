package org.cardwright.engine.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.classic.Classic;
import org.cardwright.chips.reader.Anticollision;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.profiles.classic.ClassicImage;
import org.cardwright.profiles.classic.ClassicLayout;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.classic.SectorImage;
import org.cardwright.profiles.field.RecordData;

/**
 * One Classic card's encoding attempt. All data goes in and is read back under the delivery keys; then each trailer is
 * written, whole, so that a sector has either its old keys or its new ones. A sector that stays its owner's comes last.
 */
final class ClassicCandidate implements Candidate {
    private static final Texts TEXTS = Texts.of(ClassicCandidate.class);
    private static final int SHORT_UID = 4;

    private final ChipContext context;
    private final Classic card;
    private final CardLink link;
    private final SectorAccess access;
    private final Uid uid;
    private final List<SectorSurvey.Pending> own = new ArrayList<>();
    private final List<SectorSurvey.Pending> borrowed = new ArrayList<>();

    ClassicCandidate(ChipContext context, Classic card, CardLink link, Uid uid) {
        this.link = link;
        this.context = context;
        this.card = card;
        this.access = new SectorAccess(card);
        this.uid = uid;
    }

    @Override
    public Uid uid() {
        return uid;
    }

    @Override
    public void inspect(CardJob job) throws CardException, Rejection {
        ClassicImage image = job.image(ClassicImage.class);
        SectorSurvey survey = new SectorSurvey(card, job.keys());
        for (SectorImage sector : image.sectors()) {
            survey.inspect(sector, image.layout().sharesCard(), job.resumed())
                    .ifPresent((sector.sector().trailer().isPresent() ? own : borrowed)::add);
        }
    }

    @Override
    public void write(CardJob job) throws CardException, Rejection {
        writeData(own, job.keys());
        for (SectorSurvey.Pending pending : own) {
            Sector sector = pending.sector();
            Sector.Trailer trailer = sector.trailer().orElseThrow();
            reopen(sector, job.keys());
            try (Secret keyA = trailer.keyA().value(job.keys());
                    Secret keyB = trailer.keyB().value(job.keys())) {
                card.writeTrailer(sector.trailerBlock(), keyA, trailer.accessBytes(), keyB);
            }
        }
        writeData(borrowed, job.keys());
    }

    @Override
    public void verify(CardJob job) throws CardException, Rejection {
        SectorSurvey survey = new SectorSurvey(card, job.keys());
        for (SectorImage image : job.image(ClassicImage.class).sectors()) {
            Sector sector = image.sector();
            if (sector.trailer().isEmpty()) {
                reopen(sector, job.keys());
            } else if (!survey.isKeyed(sector)) {
                throw differs(TEXTS.get("readBack.trailer", sector.number()));
            }
            RecordData found = sector.extract(access.read(sector));
            if (!found.equals(image.content())) {
                throw differs(TEXTS.get("readBack.data", sector.number()));
            }
        }
    }

    /** Four bytes are too few for every card to have its own, and makers use them again. */
    @Override
    public boolean uidMayRepeat() {
        return uid.length() == SHORT_UID;
    }

    /** The finished card may have been used since, so its keys decide and not its content. */
    @Override
    public void confirmFinished(CardJob job) throws CardException, Rejection {
        ClassicLayout layout = job.image(ClassicImage.class).layout();
        SectorSurvey survey = new SectorSurvey(card, job.keys());
        SectorKeyring everyVersion = new SectorKeyring(context, uid, access);
        for (Sector sector : layout.sectors()) {
            Optional<Sector.Trailer> trailer = sector.trailer();
            if (trailer.isPresent()
                    && !survey.isKeyed(sector)
                    && !everyVersion.open(sector, trailer.get().identifying())) {
                throw new Rejection(RejectReason.DUPLICATE_UID, TEXTS.get("duplicate", uid));
            }
        }
    }

    @Override
    public void close() {
        card.close();
    }

    private void writeData(List<SectorSurvey.Pending> sectors, CardKeys keys) throws CardException, Rejection {
        for (SectorSurvey.Pending pending : sectors) {
            if (!pending.present().equals(pending.wanted())) {
                Sector sector = pending.sector();
                reopen(sector, keys);
                if (access.write(
                                sector,
                                pending.present().toArray(),
                                pending.wanted().toArray())
                        .isPresent()) {
                    throw differs(TEXTS.get("readBack.data", sector.number()));
                }
            }
        }
    }

    private void reopen(Sector sector, CardKeys keys) throws CardException, Rejection {
        if (!access.open(sector, sector.delivery(), keys)) {
            throw differs(TEXTS.get("readBack.trailer", sector.number()));
        }
        Anticollision.requireStill(link, uid);
    }

    private static Rejection differs(Message detail) {
        return new Rejection(RejectReason.READ_BACK_DIFFERS, detail);
    }
}
