package org.cardwright.engine.calypso;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.cardwright.chips.calypso.Application;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.KeyRole;
import org.cardwright.chips.calypso.Purse;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SecureSession;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.samc1.SamC1Kinds;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoImage;
import org.cardwright.profiles.calypso.CalypsoLayout;
import org.cardwright.profiles.calypso.FileImage;
import org.jspecify.annotations.Nullable;

/** One card's encoding attempt: its structure is checked, its keys loaded through a SAM, and its files given their first content. */
final class CalypsoCandidate implements Candidate {
    private static final Texts TEXTS = Texts.of(CalypsoCandidate.class);
    private static final String WRITTEN = "written";

    private final CalypsoCard card;
    private final Application met;
    private final CalypsoLayout layout;
    private final Supplier<SamLoan<WorkingSam>> sams;
    private final Map<Bytes, List<KeyRef>> keysFound = new HashMap<>();
    private @Nullable SamLoan<WorkingSam> loan;
    private Bytes selected = Bytes.EMPTY;

    CalypsoCandidate(CalypsoCard card, Application met, CalypsoLayout layout, Supplier<SamLoan<WorkingSam>> sams) {
        this.card = card;
        this.met = met;
        this.layout = layout;
        this.sams = sams;
    }

    @Override
    public Uid uid() {
        return met.serial();
    }

    @Override
    public void inspect(CardJob job) throws CardException, Rejection {
        List<CalypsoImage.Directory> directories = job.image(CalypsoImage.class).directories();
        StructureCheck structure = new StructureCheck(card, uid());
        for (CalypsoImage.Directory directory : directories) {
            structure
                    .check(directory)
                    .ifPresent(header -> keysFound.put(directory.application().aid(), header.keys()));
        }
        for (CalypsoApplication other : layout.applications()) {
            if (directories.stream()
                    .noneMatch(directory -> directory.application().aid().equals(other.aid()))) {
                structure.checkAbsent(other);
            }
        }
        structure.requireNoDifference();
        boolean allOurs = true;
        for (CalypsoImage.Directory directory : directories) {
            requireKnownIssuerKey(directory.application());
            allOurs &= keysOn(directory.application()).equals(refs(directory.application()));
        }
        // Writing would blank a passenger's card.
        if (allOurs && !job.resumed()) {
            throw new Rejection(RejectReason.ALREADY_ISSUED, TEXTS.get("reject.personalized"));
        }
        if (met.hasStoredValue()) {
            Purse purse = card.purse();
            if (purse.balance() != 0 || (allOurs && purse.transactionNumber() != 0)) {
                throw new Rejection(RejectReason.ALREADY_ISSUED, TEXTS.get("reject.purse", purse.balance()));
            }
        }
        loan = sams.get();
        job.notes().put("sam", WorkingSam.label(loan));
    }

    @Override
    public void write(CardJob job) throws CardException {
        // A card that left during its read-back is fit to issue, and may have been issued since.
        if (job.notes().get(WRITTEN).isPresent()) {
            return;
        }
        for (CalypsoImage.Directory directory : job.image(CalypsoImage.class).directories()) {
            CalypsoApplication application = directory.application();
            select(application);
            List<KeyRef> present = keysOn(application);
            List<KeyRef> wanted = refs(application);
            for (KeyRole role : KeyRole.values()) {
                int index = role.index() - 1;
                if (!present.get(index).equals(wanted.get(index))) {
                    KeyRef issuerKey = role == KeyRole.ISSUER ? present.get(0) : wanted.get(0);
                    card.changeKey(sam(), role, issuerKey, wanted.get(index));
                }
            }
            try (RecordWriter writer = new RecordWriter(card, sam())) {
                writer.write(directory.files());
            }
        }
        job.notes().put(WRITTEN, "true");
    }

    /** A session that closes under a key proves that key, and all that was read in it. */
    @Override
    public void verify(CardJob job) throws CardException, Rejection {
        List<CalypsoImage.Directory> lastFirst =
                new ArrayList<>(job.image(CalypsoImage.class).directories());
        Collections.reverse(lastFirst);
        for (CalypsoImage.Directory directory : lastFirst) {
            CalypsoApplication application = directory.application();
            select(application);
            for (KeyRole role : KeyRole.values()) {
                try (SecureSession session = card.openSession(sam(), role)) {
                    if (!session.key().equals(refs(application).get(role.index() - 1))) {
                        throw differs(TEXTS.get("key", role.index(), application.name()));
                    }
                    if (role == KeyRole.ISSUER) {
                        verifyFiles(directory.files());
                    }
                    session.commit();
                }
            }
        }
        // The next reader need not wait while this card's result goes to disk.
        close();
    }

    @Override
    public void close() {
        if (loan != null) {
            loan.close();
            loan = null;
        }
    }

    private void verifyFiles(List<FileImage> files) throws CardException, Rejection {
        for (FileImage file : files) {
            if (file.file().writable() && !RecordWriter.differing(card, file).isEmpty()) {
                throw differs(Message.verbatim(file.file().name()));
            }
        }
    }

    private void requireKnownIssuerKey(CalypsoApplication application) throws Rejection {
        KeyRef found = keysOn(application).get(0);
        KeyRef delivered = SamC1Kinds.ref(layout.deliveryKey());
        if (!found.equals(delivered) && !found.equals(refs(application).get(0))) {
            throw new Rejection(
                    RejectReason.FOREIGN_KEYS, TEXTS.get("reject.issuerKey", application.name(), found, delivered));
        }
    }

    private void select(CalypsoApplication application) throws CardException {
        if (selected.equals(application.aid())) {
            return;
        }
        selected = Bytes.EMPTY;
        Application found = card.select(application.aid())
                .orElseThrow(() -> new MalformedReplyException(
                        "Select Application", TEXTS.get("differs.missing", application.name())));
        // Keys are diversified by this answer, and nothing protects it: one wrong bit would give keys that nobody can
        // find.
        if (!found.serial().equals(uid())) {
            throw MalformedReplyException.unsteady("Select Application");
        }
        selected = application.aid();
    }

    private SamC1 sam() {
        if (loan == null) {
            loan = sams.get();
        }
        return loan.sam().driver();
    }

    private List<KeyRef> keysOn(CalypsoApplication application) {
        return Objects.requireNonNull(keysFound.get(application.aid()));
    }

    static List<KeyRef> refs(CalypsoApplication application) {
        return application.keys().stream().map(SamC1Kinds::ref).toList();
    }

    private static Rejection differs(Message what) {
        return new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get("reject.differs", what));
    }
}
