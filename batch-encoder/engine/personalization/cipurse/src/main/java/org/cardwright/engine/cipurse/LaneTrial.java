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
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.Folder;
import org.cardwright.profiles.cipurse.Purse;

/** The steps of one {@link CardTest}. Every key but the credit key stays in the lane SAM. */
final class LaneTrial {
    private static final Texts TEXTS = Texts.of(LaneTrial.class);
    private static final int VALUE_RECORD = 1;
    private static final long ONE_CENT = 1;
    private static final long REHEARSAL_AMOUNT = 100;

    private final Station station;
    private final BoundProfile profile;
    private final CipurseLayout layout;
    private final CipurseLayout.LaneTest test;
    private final CardLink link;
    private final Uid uid;
    private final ChipInfo chip;
    private final List<CardTest.Step> steps = new ArrayList<>();

    LaneTrial(Station station, BoundProfile profile, CardLink link, Uid uid, ChipInfo chip) {
        this.station = station;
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

    CardTest.Report with(OpenSam sam) throws CardException {
        Stream<KeySlot> credit =
                test
                        .purse()
                        .filter(purse -> station.isRehearsal())
                        .map(purse -> purse.creditKey().slot())
                        .stream();
        try (CardKeys inMemory = CardDecoder.fromVault(station, profile, credit, uid);
                Cipurse card = new Cipurse(link)) {
            if (Recognition.isUnfinished(link, layout)) {
                note(false, TEXTS.get("unfinished"));
            } else {
                tryCard(new Visit(card, sam.keysOf(layout, uid, inMemory), chip));
            }
        } catch (CardRefusedException refused) {
            note(false, refused.message());
        } catch (Rejection wrongKey) {
            note(false, wrongKey.detail());
        }
        return new CardTest.Report(uid, profile.name(), sam.csn(), List.copyOf(steps));
    }

    private void tryCard(Visit visit) throws CardException, Rejection {
        Folder application = layout.applications().get(0);
        visit.select(application);
        visit.use(test.readKey().number());
        note(true, TEXTS.get("test.authenticated", application.name()));
        for (CipurseFile file : application.files()) {
            Optional<String> expiry = test.expiry().filter(file.fields()::has);
            if (expiry.isPresent()) {
                checkExpiry(visit.read(file).stream()
                        .flatMap(image -> image.records().stream())
                        .findFirst()
                        .flatMap(record -> record.date(expiry.get())));
            }
        }
        if (test.purse().isPresent()) {
            tryPurse(visit, test.purse().get());
        }
    }

    private void checkExpiry(Optional<LocalDate> lastDay) {
        LocalDate today = LocalDate.ofInstant(station.clock().instant(), profile.timeZone());
        if (lastDay.isEmpty()) {
            note(false, TEXTS.get("test.noExpiry"));
        } else if (lastDay.get().isBefore(today)) {
            note(false, TEXTS.get("test.expired", lastDay.get()));
        } else {
            note(true, TEXTS.get("test.valid", lastDay.get()));
        }
    }

    private void tryPurse(Visit visit, CipurseLayout.PurseKeys purse) throws CardException, Rejection {
        long balance = balance(visit, purse);
        note(true, TEXTS.get("test.balance", Purse.format(balance)));
        tryCreditWithDebitKey(visit, purse);
        if (!station.isRehearsal()) {
            return;
        }
        int sfid = purse.file().sfid();
        byte[] amount = purse.purse().amount(REHEARSAL_AMOUNT);
        visit.use(purse.creditKey().number());
        visit.files().increase(sfid, VALUE_RECORD, amount);
        visit.commit();
        long credited = balance(visit, purse);
        note(
                credited == balance + REHEARSAL_AMOUNT,
                TEXTS.get("test.credited", Purse.format(REHEARSAL_AMOUNT), Purse.format(credited)));
        visit.use(purse.debitKey().number());
        visit.files().decrease(sfid, VALUE_RECORD, amount);
        visit.commit();
        long debited = balance(visit, purse);
        note(debited == balance, TEXTS.get("test.debited", Purse.format(REHEARSAL_AMOUNT), Purse.format(debited)));
    }

    /** It is never committed. Only a refusal for want of the right counts: a full purse would refuse too. */
    private void tryCreditWithDebitKey(Visit visit, CipurseLayout.PurseKeys purse) throws CardException, Rejection {
        visit.use(purse.debitKey().number());
        try {
            visit.files()
                    .increase(purse.file().sfid(), VALUE_RECORD, purse.purse().amount(ONE_CENT));
            note(false, TEXTS.get("test.debitKeyCredits"));
        } catch (CardRefusedException refused) {
            boolean noRight = refused.status() == Status.NO_RIGHT;
            note(noRight, noRight ? TEXTS.get("test.debitKeyRefused") : TEXTS.get("test.unclear", refused.message()));
        }
        visit.cancel();
    }

    private long balance(Visit visit, CipurseLayout.PurseKeys purse) throws CardException, Rejection {
        visit.use(test.readKey().number());
        byte[] answer = visit.files().readValue(purse.file().sfid(), VALUE_RECORD);
        return purse.purse()
                .valueInAnswer(answer)
                .orElseThrow(() -> MalformedReplyException.wrongLength("READ VALUE", answer.length));
    }

    private void note(boolean passed, Message finding) {
        steps.add(new CardTest.Step(passed, finding));
    }
}
