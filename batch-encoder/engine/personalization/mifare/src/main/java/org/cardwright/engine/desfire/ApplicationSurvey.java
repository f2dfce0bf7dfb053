package org.cardwright.engine.desfire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.ApplicationImage;
import org.cardwright.profiles.desfire.DesfireFile;
import org.cardwright.profiles.desfire.DesfireKey;
import org.cardwright.profiles.desfire.TransactionMacFile;

/**
 * Reads all of an application that exists: every key authenticated, every setting and every byte. It serves both to
 * resume a card and to read one back, and refuses whatever no step towards the image could have left there.
 */
final class ApplicationSurvey {
    private static final Texts TEXTS = Texts.of(ApplicationSurvey.class);

    private final DesfireSession session;
    private final ApplicationImage image;
    private final Application application;
    private final int aid;
    private final Map<Integer, FileSettings> unread = new TreeMap<>();
    private final Map<Integer, List<Bytes>> contents = new HashMap<>();

    private final Set<Integer> provisional = new HashSet<>();
    private boolean hasTransactionMac;

    private ApplicationSurvey(DesfireSession session, ApplicationImage image) {
        this.session = session;
        this.image = image;
        this.application = image.application();
        this.aid = application.aid();
    }

    static ApplicationState take(DesfireSession session, ApplicationImage image) throws CardException, Rejection {
        return new ApplicationSurvey(session, image).take();
    }

    private ApplicationState take() throws CardException, Rejection {
        List<CardKey> keys = new ArrayList<>(List.of(masterKey()));
        Desfire card = session.card();
        KeySettings settings = card.keySettings();
        if (!settings.withFlags(application.settings()).equals(ChipTerms.keySettings(application))) {
            throw wrongStructure(TEXTS.get(
                    "application.keys",
                    application.name(),
                    settings.keyCount(),
                    settings.algorithm().id()));
        }
        for (DesfireKey key : application.keys()) {
            CardKey named = byVersion(key, card.keyVersion(key.number()));
            if (key.number() > 0) {
                keys.add(named);
            } else if (!named.equals(keys.get(0))) {
                throw foreign(key);
            }
        }
        readFileSettings(card);
        readFilesOf(Access.FREE);
        for (DesfireKey key : application.keys()) {
            prove(key, keys.get(key.number()));
            readFilesOf(key.number());
        }
        return new ApplicationState(settings, keys, contents, provisional, hasTransactionMac);
    }

    private CardKey masterKey() throws CardException, Rejection {
        DesfireKey master = application.keys().get(0);
        Optional<CardKey> onCard =
                session.find(aid, 0, List.of(ChipTerms.key(master), CardKey.factory(application.algorithm())));
        return onCard.orElseThrow(() -> foreign(master));
    }

    private CardKey byVersion(DesfireKey key, int version) throws Rejection {
        if (version == key.version()) {
            return ChipTerms.key(key);
        }
        if (version == 0) {
            return CardKey.factory(key.algorithm());
        }
        throw foreign(key);
    }

    private void prove(DesfireKey key, CardKey named) throws CardException, Rejection {
        int number = key.number();
        boolean opensFile =
                unread.values().stream().anyMatch(file -> Content.readers(file).contains(number));
        if ((opensFile || !session.proved(aid, number, named))
                && session.find(aid, number, List.of(named)).isEmpty()) {
            throw foreign(key);
        }
    }

    private void readFileSettings(Desfire card) throws CardException, Rejection {
        Map<Integer, DesfireFile> wanted = new HashMap<>();
        image.files().forEach(file -> wanted.put(file.file().number(), file.file()));
        Set<Integer> isoIds = new HashSet<>();
        for (int number : card.files().ids()) {
            Optional<TransactionMacFile> transactionMac =
                    application.transactionMac().filter(mac -> mac.number() == number);
            if (transactionMac.isPresent()) {
                requireSame(transactionMac.get(), card.files().settings(number));
                hasTransactionMac = true;
                continue;
            }
            DesfireFile file = wanted.get(number);
            if (file == null) {
                throw wrongStructure(TEXTS.get("file.extra", application.name(), "%02X".formatted(number)));
            }
            FileSettings found = card.files().settings(number);
            if (ChipTerms.matchesProvisionally(file, found)) {
                provisional.add(number);
            } else if (!ChipTerms.matches(file, found)) {
                throw wrongStructure(
                        TEXTS.get("file.settings", file.name(), ProfileTerms.file(number, found), file.describe()));
            }
            unread.put(number, found);
            file.isoId().ifPresent(isoIds::add);
        }
        if (!isoIds.isEmpty() && !isoIds.equals(new HashSet<>(card.files().isoIds()))) {
            throw wrongStructure(TEXTS.get("file.isoIds", application.name()));
        }
    }

    private static void requireSame(TransactionMacFile file, FileSettings found) throws Rejection {
        FileSettings wanted = ChipTerms.settings(file);
        if (!found.equals(wanted)) {
            throw wrongStructure(TEXTS.get(
                    "file.settings",
                    TransactionMacFile.NAME,
                    ProfileTerms.file(file.number(), found),
                    ProfileTerms.file(file.number(), wanted)));
        }
    }

    private void readFilesOf(int reader) throws CardException {
        Iterator<Map.Entry<Integer, FileSettings>> files = unread.entrySet().iterator();
        while (files.hasNext()) {
            Map.Entry<Integer, FileSettings> file = files.next();
            if (Content.readers(file.getValue()).contains(reader)) {
                contents.put(file.getKey(), Content.read(session.card(), file.getKey(), file.getValue()));
                files.remove();
            }
        }
    }

    /** A key that the desk replaces tells of a card in use, once the master key has shown it to be ours. */
    private Rejection foreign(DesfireKey key) {
        boolean issued = key.replacement().isPresent()
                && session.proved(aid, 0, ChipTerms.key(application.keys().get(0)));
        return issued
                ? new Rejection(
                        RejectReason.ALREADY_ISSUED, TEXTS.get("key.replaced", key.number(), application.name()))
                : new Rejection(RejectReason.FOREIGN_KEYS, TEXTS.get("key.foreign", key.number(), application.name()));
    }

    private static Rejection wrongStructure(Message detail) {
        return new Rejection(RejectReason.WRONG_STRUCTURE, detail);
    }
}
