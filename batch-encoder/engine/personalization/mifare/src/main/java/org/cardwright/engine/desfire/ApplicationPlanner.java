package org.cardwright.engine.desfire;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.ApplicationImage;
import org.cardwright.profiles.desfire.DesfireFile;
import org.cardwright.profiles.desfire.DesfireKey;
import org.cardwright.profiles.desfire.FileImage;
import org.cardwright.profiles.desfire.Rights;
import org.cardwright.profiles.desfire.TransactionMacFile;

/**
 * Plans one application. Keys and files are loaded in a single session under key 0, and only then are the key settings
 * tightened and key 0 replaced: changing each key under itself, as the final settings may demand, costs two more
 * exchanges a key.
 */
final class ApplicationPlanner {
    private static final Texts TEXTS = Texts.of(ApplicationPlanner.class);

    private final Plan plan;
    private final ApplicationImage image;
    private final Application application;
    private final int aid;
    private final ApplicationState found;
    /** What each position will hold once the steps planned so far have run. */
    private final List<CardKey> keys;

    ApplicationPlanner(Plan plan, ApplicationImage image, ApplicationState found) {
        this.plan = plan;
        this.image = image;
        this.application = image.application();
        this.aid = application.aid();
        this.found = found;
        this.keys = new ArrayList<>(found.keys());
    }

    /** With {@code resumed}, a standard file that differs is taken for a torn write, and not for another's data. */
    void plan(boolean resumed) throws Rejection {
        KeySettings wanted = ChipTerms.keySettings(application);
        boolean settingsDiffer = !found.settings().equals(wanted);
        Message settings = TEXTS.get("subject.settings", application.name());
        if (settingsDiffer && !found.settings().changeable()) {
            throw frozen(settings);
        }
        for (DesfireKey key : application.keys().subList(1, keys.size())) {
            loadKey(key);
        }
        image.files().forEach(this::createFile);
        if (settingsDiffer && !wanted.irreversible()) {
            plan.add(settings, underKey(0, card -> card.changeKeySettings(wanted.flags())));
        }
        loadKey(application.keys().get(0));
        new ContentPlanner(plan, image, found, resumed).plan();
        // After the content, so that the card leaves with no transaction counted.
        application.transactionMac().filter(file -> !found.hasTransactionMac()).ifPresent(this::createTransactionMac);
        image.files().stream().map(FileImage::file).filter(found::awaitsRights).forEach(this::giveRights);
        if (settingsDiffer && wanted.irreversible()) {
            plan.addIrreversible(settings, underKey(0, card -> card.changeKeySettings(wanted.flags())));
        }
    }

    private void loadKey(DesfireKey key) throws Rejection {
        int number = key.number();
        CardKey old = keys.get(number);
        CardKey next = ChipTerms.key(key);
        if (old.equals(next)) {
            return;
        }
        Message subject = TEXTS.get("subject.key", number, application.name());
        OptionalInt changer = found.settings().changerOf(number);
        if (changer.isEmpty() || changer.getAsInt() >= keys.size()) {
            throw frozen(subject);
        }
        plan.add(subject, underKey(changer.getAsInt(), card -> card.changeKey(number, old, next)));
        keys.set(number, next);
    }

    private void createFile(FileImage wanted) {
        DesfireFile file = wanted.file();
        if (!found.contents().containsKey(file.number())) {
            FileSettings settings = ChipTerms.settings(file, file.type() == DesfireFile.Type.VALUE ? wanted.value() : 0)
                    .with(found.accessForWriting(file));
            plan.add(TEXTS.get("subject.file", file.name()), underKey(0, card -> {
                if (file.rights().additional().isEmpty()) {
                    card.files().create(file.number(), file.isoId(), settings);
                } else {
                    card.files().createForAdditionalRights(file.number(), file.isoId(), settings);
                }
            }));
        }
    }

    private void createTransactionMac(TransactionMacFile file) {
        Access access = ChipTerms.settings(file).access();
        plan.add(
                TEXTS.get("subject.file", TransactionMacFile.NAME),
                underKey(
                        0,
                        card -> card.files().createTransactionMac(file.number(), access, ChipTerms.key(file.key()))));
    }

    private void giveRights(DesfireFile file) {
        Message subject = TEXTS.get("subject.rights", file.name());
        Plan.Action change = underKey(
                0,
                card -> card.files()
                        .changeAccess(file.number(), ChipTerms.provisionalAccess(file), ChipTerms.access(file)));
        if (file.rights().change() == Rights.NEVER) {
            plan.addIrreversible(subject, change);
        } else {
            plan.add(subject, change);
        }
    }

    private interface Write {
        void to(Desfire card) throws CardException;
    }

    private Plan.Action underKey(int number, Write write) {
        CardKey key = keys.get(number);
        return session -> write.to(session.under(aid, number, key));
    }

    static Rejection frozen(Message subject) {
        return new Rejection(RejectReason.WRONG_STRUCTURE, TEXTS.get("frozen", subject));
    }
}
