package org.cardwright.engine.cipurse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.Status;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.Folder;
import org.cardwright.profiles.cipurse.Purse;

/** The steps of one {@link CardTest}. Every key but the credit key stays in the lane SAM. */
final class LaneTestRun {
    private static final Texts TEXTS = Texts.of(LaneTestRun.class);
    private static final int VALUE_RECORD = 1;
    private static final long ONE_CENT = 1;
    private static final long REHEARSAL_AMOUNT = 100;

    private final ChipContext context;
    private final BoundProfile profile;
    private final CipurseLayout layout;
    private final CipurseLayout.LaneTest test;
    private final CardLink link;
    private final Uid uid;
    private final ChipInfo chip;
    private final List<CardTest.Step> steps = new ArrayList<>();

    LaneTestRun(ChipContext context, BoundProfile profile, CardLink link, Uid uid, ChipInfo chip) {
        this.context = context;
        this.profile = profile;
        this.link = link;
        this.uid = uid;
        this.chip = chip;
        layout = profile.layout(CipurseLayout.class);
        test = layout.test().orElseThrow();
    }

    String samProfile() {
        return test.sam();
    }

    CardTest.Report with(ActivatedSam sam) throws CardException {
        Stream<KeySlot> credit =
                test
                        .purse()
                        .filter(purse -> context.isRehearsal())
                        .map(purse -> purse.creditKey().slot())
                        .stream();
        try (CardKeys inMemory = CardDecoder.fromVault(context, profile, credit, uid);
                Cipurse card = new Cipurse(link)) {
            if (Recognition.isUnfinished(link, layout)) {
                note(false, TEXTS.get("unfinished"));
            } else {
                tryCard(new CipurseSession(card, sam.keysOf(layout, uid, inMemory), chip));
            }
        } catch (CardRefusedException refused) {
            note(false, refused.message());
        } catch (Rejection wrongKey) {
            note(false, wrongKey.detail());
        }
        return new CardTest.Report(uid, profile.name(), sam.csn(), List.copyOf(steps));
    }

    private void tryCard(CipurseSession session) throws CardException, Rejection {
        Folder application = layout.applications().get(0);
        session.select(application);
        session.use(test.readKey().number());
        note(true, TEXTS.get("test.authenticated", application.name()));
        for (CipurseFile file : application.files()) {
            Optional<String> expiry = test.expiry().filter(file.fields()::has);
            if (expiry.isPresent()) {
                checkExpiry(session.read(file).stream()
                        .flatMap(image -> image.records().stream())
                        .findFirst()
                        .flatMap(record -> record.date(expiry.get())));
            }
        }
        if (test.purse().isPresent()) {
            tryPurse(session, test.purse().get());
        }
    }

    private void checkExpiry(Optional<LocalDate> lastDay) {
        LocalDate today = LocalDate.ofInstant(context.clock().instant(), profile.timeZone());
        if (lastDay.isEmpty()) {
            note(false, TEXTS.get("test.noExpiry"));
        } else if (lastDay.get().isBefore(today)) {
            note(false, TEXTS.get("test.expired", lastDay.get()));
        } else {
            note(true, TEXTS.get("test.valid", lastDay.get()));
        }
    }

    private void tryPurse(CipurseSession session, CipurseLayout.PurseKeys purse) throws CardException, Rejection {
        long balance = balance(session, purse);
        note(true, TEXTS.get("test.balance", Purse.format(balance)));
        tryCreditWithDebitKey(session, purse);
        if (!context.isRehearsal()) {
            return;
        }
        int sfid = purse.file().sfid();
        byte[] amount = purse.purse().amount(REHEARSAL_AMOUNT);
        session.use(purse.creditKey().number());
        session.files().increase(sfid, VALUE_RECORD, amount);
        session.commit();
        long credited = balance(session, purse);
        note(
                credited == balance + REHEARSAL_AMOUNT,
                TEXTS.get("test.credited", Purse.format(REHEARSAL_AMOUNT), Purse.format(credited)));
        session.use(purse.debitKey().number());
        session.files().decrease(sfid, VALUE_RECORD, amount);
        session.commit();
        long debited = balance(session, purse);
        note(debited == balance, TEXTS.get("test.debited", Purse.format(REHEARSAL_AMOUNT), Purse.format(debited)));
    }

    /** It is never committed. Only a refusal for want of the right counts: a full purse would refuse too. */
    private void tryCreditWithDebitKey(CipurseSession session, CipurseLayout.PurseKeys purse)
            throws CardException, Rejection {
        session.use(purse.debitKey().number());
        try {
            session.files()
                    .increase(purse.file().sfid(), VALUE_RECORD, purse.purse().amount(ONE_CENT));
            note(false, TEXTS.get("test.debitKeyCredits"));
        } catch (CardRefusedException refused) {
            boolean noRight = refused.status() == Status.NO_RIGHT;
            note(noRight, noRight ? TEXTS.get("test.debitKeyRefused") : TEXTS.get("test.unclear", refused.message()));
        }
        session.cancel();
    }

    private long balance(CipurseSession session, CipurseLayout.PurseKeys purse) throws CardException, Rejection {
        session.use(test.readKey().number());
        byte[] answer = session.files().readValue(purse.file().sfid(), VALUE_RECORD);
        return purse.purse()
                .valueInAnswer(answer)
                .orElseThrow(() -> MalformedReplyException.wrongLength("READ VALUE", answer.length));
    }

    private void note(boolean passed, Message finding) {
        steps.add(new CardTest.Step(passed, finding));
    }
}
