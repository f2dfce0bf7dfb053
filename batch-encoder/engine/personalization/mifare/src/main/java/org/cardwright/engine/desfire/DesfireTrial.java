package org.cardwright.engine.desfire;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.FileCommands;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.personalization.internal.Check;
import org.cardwright.engine.personalization.internal.ChipTrial;
import org.cardwright.engine.personalization.internal.OriginalityRule;
import org.cardwright.engine.personalization.internal.TrialData;

/** A DESFire's card level, applications and keys. All is done in applications of its own, which formatting removes. */
final class DesfireTrial implements ChipTrial {
    private static final Texts TEXTS = Texts.of(DesfireTrial.class);
    private static final int FILES_AID = 0xF0CA71;
    private static final int KEYS_AID = 0xF0CA72;
    private static final int ISO_ID = 0xCA71;
    private static final Bytes ISO_NAME = Bytes.fromHex("F043575155414C");
    private static final int CREATION_NEEDS_KEY = 0x0B;
    private static final int KEY_VERSION = 0x5A;
    private static final CardKey ZERO_AES = CardKey.factory(KeyAlgorithm.AES128);
    private static final CardKey ZERO_DES = CardKey.factory(KeyAlgorithm.TDES2);

    /** The trial master key's version is this list's index of the key that it replaced, for a run after a pull. */
    private static final List<CardKey> DELIVERED = List.of(ZERO_DES, ZERO_AES);

    private final Desfire card;
    private final Identification identity;
    private final OriginalityRule originality;
    private final CardKeys keys = new CardKeys(Map.of(
            KeyAlgorithm.AES128.id(), TrialData.key(1, KeyAlgorithm.AES128.keyLength()),
            KeyAlgorithm.TDES2.id(), TrialData.key(2, KeyAlgorithm.TDES2.keyLength()),
            KeyAlgorithm.TDES3.id(), TrialData.key(3, KeyAlgorithm.TDES3.keyLength())));
    private final KeyHolder holder = new ClearKeys(keys);

    private DesfireTrial(Desfire card, Identification identity, OriginalityRule originality) {
        this.originality = originality;
        this.card = card;
        this.identity = identity;
    }

    static Optional<ChipTrial> on(CardLink link, OriginalityRule originality) throws CardException {
        Desfire card = new Desfire(link);
        return Identification.of(link, card)
                .filter(found -> found.version().speaksEv1() && !found.randomUid())
                .map(found -> new DesfireTrial(card, found, originality));
    }

    @Override
    public String chip() {
        return identity.version().product();
    }

    @Override
    public Uid uid() {
        return identity.uid();
    }

    @Override
    public boolean isSpare() throws CardException {
        return findMasterKey().isPresent()
                && card.keySettings().flags() == KeySettings.OPEN
                && Set.of(FILES_AID, KEYS_AID).containsAll(card.applicationIds());
    }

    @Override
    public Optional<Message> irreversible() {
        return Optional.of(TEXTS.get("irreversible.desfire"));
    }

    @Override
    public List<Check> checks() {
        List<Check> checks = new ArrayList<>(List.of(
                Check.of("desfire.uid", this::uidsAgree),
                Check.of("desfire.wrongKey", this::wrongKeyIsRefused),
                Check.of("desfire.aes", () -> keysChange(KeyAlgorithm.AES128, holder)),
                Check.of("desfire.tdes2", () -> keysChange(KeyAlgorithm.TDES2, holder)),
                Check.of("desfire.tdes3", () -> keysChange(KeyAlgorithm.TDES3, holder)),
                Check.of("desfire.legacy", () -> keysChange(KeyAlgorithm.TDES2, ClearKeys.legacy(keys))),
                Check.of("desfire.masterKey", this::masterKeyChanges),
                Check.irreversible("desfire.configuration", this::takesConfiguration),
                Check.prerequisite("desfire.application", this::createsApplication)));
        if (identity.version().speaksEv2()) {
            checks.addAll(
                    0,
                    List.of(
                            Check.of("desfire.originality", this::isGenuine),
                            Check.of("desfire.ev2", () -> keysChange(KeyAlgorithm.AES128, ClearKeys.ev2(keys)))));
        }
        checks.addAll(new DesfireFileChecks(this::files).all());
        return checks;
    }

    @Override
    public CardState restore() throws CardException {
        CardKey onCard = enterCardLevel();
        if (!onCard.isFactory()) {
            card.changeKey(0, onCard, DELIVERED.get(card.keyVersion(0) % DELIVERED.size()));
            onCard = enterCardLevel();
        }
        card.format();
        return onCard.isFactory() && card.applicationIds().isEmpty() ? CardState.AS_DELIVERED : CardState.NOT_RESTORED;
    }

    @Override
    public Optional<String> commandName(byte[] apdu) {
        return Desfire.commandName(apdu);
    }

    @Override
    public void close() {
        card.close();
        keys.close();
    }

    private boolean isGenuine() throws CardException {
        card.select(Desfire.CARD_LEVEL);
        return originality.accepts(OriginalitySignature.check(card, uid()));
    }

    private boolean uidsAgree() throws CardException {
        enterCardLevel();
        return card.version().uid().equals(uid()) && card.cardUid().equals(uid());
    }

    private boolean wrongKeyIsRefused() throws CardException {
        CardKey onCard = enterCardLevel();
        return !card.tryKey(0, trialKey(onCard.algorithm(), 0), holder) && card.tryKey(0, onCard, holder);
    }

    /** Changes another key, the settings and the session's own key, as the line does, and deletes the application. */
    private boolean keysChange(KeyAlgorithm algorithm, KeyHolder by) throws CardException {
        CardKey zero = CardKey.factory(algorithm);
        CardKey next = trialKey(algorithm, KEY_VERSION);
        KeySettings settings = new KeySettings(KeySettings.OPEN, algorithm, 2);
        enterCardLevel();
        if (card.applicationIds().contains(KEYS_AID)) {
            card.deleteApplication(KEYS_AID);
        }
        card.createApplication(KEYS_AID, settings);
        card.select(KEYS_AID);
        card.authenticate(0, zero, by);
        card.changeKey(1, zero, next);
        card.changeKeySettings(CREATION_NEEDS_KEY);
        card.changeKey(0, zero, next);
        return card.tryKey(1, next, by)
                && card.tryKey(0, next, by)
                && card.keyVersion(1) == KEY_VERSION
                && card.keySettings().equals(settings.withFlags(CREATION_NEEDS_KEY));
    }

    private boolean masterKeyChanges() throws CardException {
        CardKey onCard = enterCardLevel();
        CardKey next = trialKey(KeyAlgorithm.AES128, DELIVERED.indexOf(onCard));
        card.changeKey(0, onCard, next);
        return card.tryKey(0, next, holder) && card.keySettings().algorithm() == KeyAlgorithm.AES128;
    }

    /** Sets neither flag. Were the one source wrong about them, formatting or the fixed UID could be lost. */
    private boolean takesConfiguration() throws CardException {
        enterCardLevel();
        card.setConfiguration(false, false);
        return card.version().uid().equals(uid());
    }

    private boolean createsApplication() throws CardException {
        enterCardLevel();
        int free = card.freeMemory();
        card.createApplication(
                FILES_AID, new KeySettings(KeySettings.OPEN, KeyAlgorithm.AES128, 2), ISO_ID, ISO_NAME, true);
        return card.applicationIds().contains(FILES_AID) && card.freeMemory() < free;
    }

    private FileCommands files() throws CardException {
        card.select(FILES_AID);
        card.authenticate(0, ZERO_AES, holder);
        return card.files();
    }

    private CardKey enterCardLevel() throws CardException {
        return findMasterKey().orElseThrow(() -> MalformedReplyException.wrongProof("Authenticate"));
    }

    private Optional<CardKey> findMasterKey() throws CardException {
        card.select(Desfire.CARD_LEVEL);
        for (CardKey key : List.of(ZERO_DES, ZERO_AES, trialKey(KeyAlgorithm.AES128, 0))) {
            if (card.tryKey(0, key, holder)) {
                return Optional.of(key);
            }
        }
        return Optional.empty();
    }

    private static CardKey trialKey(KeyAlgorithm algorithm, int version) {
        return CardKey.of(algorithm.id(), algorithm, version);
    }
}
