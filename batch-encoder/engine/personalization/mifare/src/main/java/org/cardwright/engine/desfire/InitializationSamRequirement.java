package org.cardwright.engine.desfire;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.samav2.KeyEntry;
import org.cardwright.chips.samav2.KeyRef;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.chips.samav2.SamKey;
import org.cardwright.chips.samav2.SamVersion;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.engine.samav2.SamEntries;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.samav2.SamAv2Layout;
import org.cardwright.profiles.samav2.SamAv2Layout.CardMaster;

/** What making one profile's cards needs of a SAM AV2: each of its master keys, ready to be written to a blank card. */
final class InitializationSamRequirement implements SamRequirement<CardLink> {
    private static final Texts TEXTS = Texts.of(InitializationSamRequirement.class);

    private final ChipContext context;
    private final BoundProfile kind;
    private final SamAv2Layout layout;
    private final Map<String, KeySlot> slots = new HashMap<>();
    private final Map<KeyId, Integer> usesPerCard = new HashMap<>();

    private InitializationSamRequirement(ChipContext context, BoundProfile kind, BoundProfile cards) {
        this.context = context;
        this.kind = kind;
        this.layout = kind.layout(SamAv2Layout.class);
        for (KeySlot position : cards.layout().keySlots()) {
            if (!position.later()) {
                slots.put(position.name(), position);
                usesPerCard.merge(position.master().id(), 1, Integer::sum);
            }
        }
    }

    /** One for each of the station's SAM profiles that could make these cards. */
    static List<InitializationSamRequirement> allFor(ChipContext context, BoundProfile cards) {
        Map<String, Integer> versions = cards.masterKeys().stream()
                .collect(Collectors.toMap(MasterKey::label, MasterKey::version, (a, b) -> a));
        Optional<KeySlot> transport = cards.layout(DesfireLayout.class).transportKey();
        return context.profilesForReading(Chip.SAM_AV2).stream()
                .map(kind -> new InitializationSamRequirement(context, kind.withKeyVersions(versions), cards))
                .filter(need -> need.layout.factoryKeys().isPresent())
                .filter(need -> need.slots.values().stream()
                        .allMatch(slot -> need.serves(slot, !transport.equals(Optional.of(slot)))))
                .toList();
    }

    /** The SAM writes its own version of a key to the card, so that must be the vault's. */
    private boolean serves(KeySlot slot, boolean written) {
        return slot.diversification().method() == Derivation.Method.AN10922
                && layout.cardMaster(slot.master().id())
                        .filter(key -> !written
                                || (key.loadable()
                                        && key.version() == slot.master().version()))
                        .isPresent();
    }

    /** Where the SAM keeps a key of the card with this UID. */
    Optional<SamKey> locate(CardKey key, Uid uid) {
        if (key.isFactory()) {
            return layout.factoryKeys()
                    .filter(zero -> key.algorithm() != KeyAlgorithm.TDES3)
                    .map(zero -> key.algorithm() == KeyAlgorithm.AES128 ? zero.aesEntry() : zero.desEntry())
                    .map(entry -> new SamKey(new KeyRef(entry, 0), Bytes.EMPTY));
        }
        return Optional.ofNullable(slots.get(key.slot()))
                .flatMap(slot -> layout.cardMaster(slot.master().id())
                        .map(master -> new SamKey(
                                SamEntries.ref(master), slot.diversification().input(uid))));
    }

    /** The profile of the SAM, under the key versions that the cards get. */
    BoundProfile kind() {
        return kind;
    }

    @Override
    public Chip chip() {
        return Chip.SAM_AV2;
    }

    @Override
    public Optional<Uid> identify(CardLink link) throws CardException {
        return new SamAv2(link).version().map(SamVersion::uid);
    }

    @Override
    public Message title() {
        return Message.verbatim(kind.name());
    }

    @Override
    public Optional<CardLink> open(CardLink link) throws CardException {
        Optional<Uid> serial = serialIfAlike(link, entry -> entry);
        if (serial.isPresent() && !context.isRehearsal()) {
            refuseRehearsalKeys(link, serial.get());
        }
        return serial.map(found -> link);
    }

    /** Whether the SAM would do, were its keys of the versions that these cards get. */
    boolean isOfThisKind(CardLink link) throws CardException {
        return serialIfAlike(link, KeyEntry::withoutVersions).isPresent();
    }

    private Optional<Uid> serialIfAlike(CardLink link, UnaryOperator<KeyEntry> aspect) throws CardException {
        SamAv2 sam = new SamAv2(link);
        Optional<SamVersion> version = sam.version().filter(SamVersion::av2Mode);
        if (version.isEmpty()) {
            return Optional.empty();
        }
        for (Map.Entry<Integer, KeyEntry> wanted : SamEntries.forCards(layout).entrySet()) {
            if (!aspect.apply(sam.keyEntry(wanted.getKey())).equals(aspect.apply(wanted.getValue()))) {
                return Optional.empty();
            }
        }
        return version.map(SamVersion::uid);
    }

    List<KeyId> masterKeys() {
        return usesPerCard.keySet().stream()
                .sorted(Comparator.comparing(KeyId::label))
                .toList();
    }

    private void refuseRehearsalKeys(CardLink link, Uid serial) throws CardException {
        for (CardMaster key : layout.cardMasters()) {
            try (ClearKey publicValue = context.rehearsalValue(key.master())) {
                if (SamEntries.holds(link, key, publicValue)) {
                    throw TEXTS.notReady(
                            "sam.rehearsalKeys", serial, key.master().label());
                }
            }
        }
    }

    /** Stops between two cards, and not half way through one. */
    @Override
    public Optional<Message> check(CardLink link) throws CardException {
        SamAv2 sam = new SamAv2(link);
        Optional<Message> warning = Optional.empty();
        long fewest = SamReading.FEW_USES;
        for (CardMaster key : layout.cardMasters()) {
            Integer uses = usesPerCard.get(key.master().id());
            long cardsLeft =
                    uses == null ? Long.MAX_VALUE : sam.counter(key.counter()).remaining() / uses;
            if (cardsLeft == 0) {
                throw new Outage(TEXTS.get("sam.exhausted", key.master().label(), key.counter()));
            }
            if (cardsLeft < fewest) {
                fewest = cardsLeft;
                warning = Optional.of(TEXTS.get("sam.nearLimit", key.master().label(), key.counter(), cardsLeft));
            }
        }
        return warning;
    }
}
