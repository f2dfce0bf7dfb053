package org.cardwright.engine.desfire;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeySource;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.personalization.internal.OriginalityRule;
import org.cardwright.engine.samav2.internal.ServiceSams;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireKey;
import org.cardwright.profiles.desfire.DesfireLayout;

/** Decodes any DESFire without writing: by field where a profile knows the application, and else as plain bytes. */
final class CardDecoder {
    private static final Uid ANY_UID = Uid.of(new byte[7]);

    private final Desfire card;
    private final Identification identity;
    private final Uid uid;
    private final List<BoundProfile> profiles;
    private final Optional<ServiceSams> sams;
    private final KeySource vault;
    private final List<CardView.Section> sections = new ArrayList<>();
    private final Set<String> carried = new LinkedHashSet<>();

    private CardDecoder(
            Desfire card,
            Identification identity,
            Uid uid,
            List<BoundProfile> profiles,
            Optional<ServiceSams> sams,
            KeySource vault) {
        this.uid = uid;
        this.sams = sams;
        this.card = card;
        this.identity = identity;
        this.profiles = profiles;
        this.vault = vault;
    }

    /** With the vault's keys alone. */
    static Optional<CardReading> read(CardLink link, Function<Uid, List<BoundProfile>> profiles, KeySource vault)
            throws CardException {
        return read(link, profiles, Optional.empty(), vault);
    }

    /** Empty for another chip. The profiles are those of DESFire cards, the likeliest for that UID first. */
    static Optional<CardReading> read(
            CardLink link, Function<Uid, List<BoundProfile>> profiles, Optional<ServiceSams> sams, KeySource vault)
            throws CardException {
        try (Desfire card = new Desfire(link)) {
            Optional<Identification> identity = Identification.of(link, card);
            if (identity.isEmpty()) {
                return Optional.empty();
            }
            Uid uid = identity.get().uid();
            if (identity.get().randomUid() && identity.get().version().speaksEv1()) {
                uid = trueUid(card, profiles.apply(uid), vault).orElse(uid);
            }
            return Optional.of(new CardDecoder(card, identity.get(), uid, profiles.apply(uid), sams, vault).read());
        }
    }

    /** Tries the shared key of each profile whose cards hide their UID, at the version that the card names. */
    private static Optional<Uid> trueUid(Desfire card, List<BoundProfile> profiles, KeySource vault)
            throws CardException {
        for (BoundProfile profile : profiles) {
            DesfireLayout layout = profile.layout(DesfireLayout.class);
            DesfireLayout.CommonKey place = layout.recognitionKey().orElse(null);
            if (place == null || !DesfireSession.selects(card, place.aid())) {
                continue;
            }
            KeySlot slot = place.key().slot().withVersion(versionOf(card, place.key()));
            Optional<CardKeys> derived = ApplicationDecoder.derive(vault, slot, ANY_UID);
            if (derived.isPresent()) {
                try (CardKeys keys = derived.get()) {
                    Optional<Uid> uid = UidRecognition.ask(
                            card, place, ChipTerms.key(slot), ChipTerms.holder(layout.messaging(), keys));
                    if (uid.isPresent()) {
                        return uid;
                    }
                }
            }
        }
        card.select(Desfire.CARD_LEVEL);
        return Optional.empty();
    }

    private static int versionOf(Desfire card, DesfireKey key) throws CardException {
        try {
            return card.keyVersion(key.number());
        } catch (CardRefusedException untold) {
            return key.version();
        }
    }

    private CardReading read() throws CardException {
        if (identity.version().speaksEv1()) {
            for (int aid : readCardLevel()) {
                readApplication(aid);
            }
        }
        return new CardReading(uid, identity.version().product(), List.copyOf(carried), new CardView(sections));
    }

    /** Returns the applications to look for: the card's own list or, where that is closed, those of our profiles. */
    private List<Integer> readCardLevel() throws CardException {
        Optional<KeySettings> settings = DesfireSession.ifAllowed(card::keySettings);
        Optional<List<Integer>> listed = DesfireSession.ifAllowed(card::applicationIds);
        List<CardView.Field> fields = new ArrayList<>();
        DesfireSession.ifAllowed(() -> card.keyVersion(0))
                .ifPresent(version -> fields.add(ApplicationDecoder.keyField(0, version)));
        DesfireSession.ifAllowed(card::freeMemory)
                .ifPresent(free -> fields.add(CardView.Field.of("free memory", free + " B")));
        if (identity.randomUid()) {
            fields.add(CardView.Field.of("uid", "random"));
        } else if (identity.version().speaksEv2()) {
            fields.add(OriginalityRule.field(OriginalitySignature.check(card, uid)));
        }
        if (listed.isEmpty()) {
            fields.add(CardView.Field.of("applications", ApplicationDecoder.needs(List.of(0))));
        }
        sections.add(new CardView.Section("PICC", ProfileTerms.level(Desfire.CARD_LEVEL, settings), fields));
        return listed.orElseGet(() -> profiles.stream()
                .flatMap(CardDecoder::applications)
                .map(Application::aid)
                .distinct()
                .toList());
    }

    private void readApplication(int aid) throws CardException {
        if (!DesfireSession.selects(card, aid)) {
            return;
        }
        Optional<Application> known = Optional.empty();
        DesfireLayout.Messaging messaging = DesfireLayout.Messaging.EV1;
        for (BoundProfile profile : profiles) {
            known = applications(profile)
                    .filter(application -> application.aid() == aid)
                    .findFirst();
            if (known.isPresent()) {
                carried.add(profile.name());
                if (identity.version().speaksEv2()) {
                    messaging = profile.layout(DesfireLayout.class).messaging();
                }
                break;
            }
        }
        try (ApplicationDecoder decoder = new ApplicationDecoder(card, uid, aid, known, messaging, sams, vault)) {
            sections.addAll(decoder.read());
        } catch (CardRefusedException refusal) {
            sections.add(new CardView.Section(
                    "application %06X".formatted(aid),
                    ProfileTerms.level(aid, Optional.empty()),
                    List.of(ApplicationDecoder.refused("files", refusal))));
        }
    }

    private static Stream<Application> applications(BoundProfile profile) {
        return profile.layout(DesfireLayout.class).applications().stream();
    }
}
