package org.cardwright.engine.calypso;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.chips.calypso.Application;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.KeyRole;
import org.cardwright.chips.calypso.Purse;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SecureSession;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.Check;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.ChipTrial;
import org.cardwright.engine.personalization.internal.TrialData;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.samc1.SamC1Kinds;
import org.cardwright.engine.samc1.WorkingSam;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoFile;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.calypso.CalypsoLayout;

/**
 * A Calypso card with Quito's structure. No session can be opened before keys are loaded, and they cannot be taken out
 * again. Records and the balance are left as they were.
 */
final class CalypsoTrial implements ChipTrial {
    private static final Texts TEXTS = Texts.of(CalypsoTrial.class);
    private static final String PROFILE = "quito";
    private static final String TRANSPORT = "TRANSPORTE_QUITO";
    private static final String PURSE = "MONEDERO";

    private interface SamProbe {
        boolean holds(SamC1 sam) throws CardException, Check.NotTried;
    }

    private final ChipContext context;
    private final boolean simulated;
    private final CalypsoCard card;
    private final CalypsoLayout layout;
    private final CalypsoApplication transport;
    private final Application met;

    private CalypsoTrial(
            ChipContext context, boolean simulated, CalypsoCard card, CalypsoLayout layout, Application met) {
        this.context = context;
        this.simulated = simulated;
        this.card = card;
        this.layout = layout;
        this.met = met;
        transport = layout.application(TRANSPORT);
    }

    static Optional<ChipTrial> on(ChipContext context, CardLink link, boolean simulated) throws CardException {
        CalypsoLayout layout = context.profileForReading(PROFILE).layout(CalypsoLayout.class);
        CalypsoCard card = new CalypsoCard(link);
        try {
            return card.select(layout.application(TRANSPORT).aid())
                    .map(met -> new CalypsoTrial(context, simulated, card, layout, met));
        } catch (CardRefusedException otherChip) {
            return Optional.empty();
        }
    }

    @Override
    public String chip() {
        return Chip.CALYPSO.title();
    }

    @Override
    public Uid uid() {
        return met.serial();
    }

    @Override
    public boolean isSpare() throws CardException {
        KeyRef issuerKey = keysOf(transport).get(0);
        return (issuerKey.equals(deliveryKey()) || issuerKey.equals(wanted(transport, KeyRole.ISSUER)))
                && (!met.hasStoredValue() || card.purse().balance() == 0);
    }

    @Override
    public Optional<Message> irreversible() {
        return Optional.of(TEXTS.get("irreversible.calypso"));
    }

    @Override
    public List<Check> checks() {
        return List.of(
                Check.prerequisite("calypso.structure", this::tellsStructure),
                Check.of("calypso.records", this::readsSeveralRecords),
                Check.of(
                        "calypso.emptyKey",
                        withSam(sam -> !sam.memory().workKeys().isEmpty())),
                Check.irreversible("calypso.keys", withSam(sam -> takesKeys(sam, transport))),
                Check.irreversible("calypso.sessions", withSam(this::closesSessions)),
                Check.irreversible("calypso.abort", withSam(this::dropsAbortedSession)),
                Check.irreversible("calypso.counters", withSam(this::counts)),
                Check.irreversible("calypso.purse", withSam(this::signsStoredValue)),
                Check.notTestable("calypso.sams", TEXTS.get("untried.spareSam")));
    }

    @Override
    public CardState restore() throws CardException {
        return keysOf(transport).get(0).equals(deliveryKey()) ? CardState.AS_DELIVERED : CardState.PERMANENTLY_CHANGED;
    }

    @Override
    public Optional<String> commandName(byte[] apdu) {
        return CalypsoCard.commandName(apdu);
    }

    private boolean tellsStructure() throws CardException {
        card.select(transport.aid());
        List<Integer> lids = card.fileIds();
        for (int lid : lids) {
            if (card.file(lid).filter(header -> header.lid() == lid).isEmpty()) {
                return false;
            }
        }
        return met.isPrimeRevision3() && lids.contains(events().lid());
    }

    private boolean readsSeveralRecords() throws CardException {
        CalypsoFile file = events();
        Bytes last = Bytes.of(card.readRecord(file.sfi(), file.records(), file.size()));
        return records(file).get(file.records() - 1).equals(last);
    }

    private boolean takesKeys(SamC1 sam, CalypsoApplication application) throws CardException {
        List<KeyRef> present = keysOf(application);
        KeyRef issuerKey = present.get(0);
        for (KeyRole role : KeyRole.values()) {
            if (!present.get(role.index() - 1).equals(wanted(application, role))) {
                card.changeKey(sam, role, issuerKey, wanted(application, role));
            }
            issuerKey = wanted(application, KeyRole.ISSUER);
        }
        return keysOf(application)
                .equals(application.keys().stream().map(SamC1Kinds::ref).toList());
    }

    /** Each session writes the newest event over itself. */
    private boolean closesSessions(SamC1 sam) throws CardException {
        CalypsoFile file = events();
        card.select(transport.aid());
        List<Bytes> before = records(file);
        for (KeyRole role : KeyRole.values()) {
            try (SecureSession session = card.openSession(sam, role)) {
                session.updateRecord(file.sfi(), 1, card.readRecord(file.sfi(), 1, file.size()));
                session.commit();
            }
        }
        return records(file).equals(before);
    }

    /** Fills the buffer as far as the line would, which the card must allow. */
    private boolean dropsAbortedSession(SamC1 sam) throws CardException {
        CalypsoFile file = events();
        card.select(transport.aid());
        List<Bytes> before = records(file);
        try (SecureSession session = card.openSession(sam, KeyRole.ISSUER)) {
            for (int record = 0; record < file.records() && session.hasRoomFor(file.size()); record++) {
                session.appendRecord(file.sfi(), TrialData.pattern(record, file.size()));
            }
        }
        return records(file).equals(before);
    }

    /** By one each way, in an order that suits a full counter and an empty one. */
    private boolean counts(SamC1 sam) throws CardException, Check.NotTried {
        CalypsoFile file = transport.file("CONTADORES");
        card.select(transport.aid());
        if (card.file(file.lid()).isEmpty()) {
            throw new Check.NotTried(TEXTS.get("untried.chipLacks"));
        }
        List<Bytes> before = records(file);
        try (SecureSession session = card.openSession(sam, KeyRole.ISSUER)) {
            boolean stepped = session.increase(file.sfi(), 1, 0) == 0
                    ? session.increase(file.sfi(), 1, 1) - session.decrease(file.sfi(), 1, 1) == 1
                    : session.decrease(file.sfi(), 1, 1) - session.increase(file.sfi(), 1, 1) == -1;
            session.commit();
            return stepped && records(file).equals(before);
        }
    }

    /** Amounts of zero, so that no value is ever made. */
    private boolean signsStoredValue(SamC1 sam) throws CardException, Check.NotTried {
        CalypsoApplication purse = layout.application(PURSE);
        if (card.select(purse.aid()).filter(Application::hasStoredValue).isEmpty()) {
            throw new Check.NotTried(TEXTS.get("untried.chipLacks"));
        }
        if (!takesKeys(sam, purse)) {
            return false;
        }
        Purse before = card.purse();
        try (SecureSession session = card.openSession(sam, KeyRole.LOAD)) {
            session.reload(0, 0, 0);
            session.commit();
        }
        try (SecureSession session = card.openSession(sam, KeyRole.DEBIT)) {
            session.debit(0, 0, 0);
            session.commit();
        }
        Purse after = card.purse();
        return after.balance() == before.balance() && after.transactionNumber() == before.transactionNumber() + 2;
    }

    /** The simulator's stand-in and real cryptography never agree, so card and SAM must be of one kind. */
    private Check.Probe withSam(SamProbe probe) {
        List<CalypsoKey> keys = Stream.concat(
                        layout.applications().stream().flatMap(application -> application.keys().stream()),
                        Stream.of(layout.deliveryKey()).filter(key -> !key.isNull()))
                .toList();
        return () -> {
            try (SamLoan<WorkingSam> loan = WorkingSam.borrow(context, keys)) {
                if (loan.attached().simulated() != simulated) {
                    throw new Check.NotTried(TEXTS.get("untried.noSam"));
                }
                return probe.holds(loan.sam().driver());
            } catch (Refusal noSam) {
                throw new Check.NotTried(noSam.message());
            }
        };
    }

    private List<KeyRef> keysOf(CalypsoApplication application) throws CardException {
        card.select(application.aid());
        return card.directory().keys();
    }

    private List<Bytes> records(CalypsoFile file) throws CardException {
        return card.readRecords(file.sfi(), file.records(), file.size());
    }

    private CalypsoFile events() {
        return transport.file("EVENTOS");
    }

    private KeyRef deliveryKey() {
        return SamC1Kinds.ref(layout.deliveryKey());
    }

    private static KeyRef wanted(CalypsoApplication application, KeyRole role) {
        return SamC1Kinds.ref(application.keys().get(role.index() - 1));
    }
}
