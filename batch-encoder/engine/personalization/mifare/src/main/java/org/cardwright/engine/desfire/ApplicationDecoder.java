package org.cardwright.engine.desfire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeySource;
import org.cardwright.engine.samav2.internal.ServiceSam;
import org.cardwright.engine.samav2.internal.ServiceSams;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireFile;
import org.cardwright.profiles.desfire.DesfireKey;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.desfire.TransactionMacFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the selected application for people, as far as free access and this station's keys reach. */
final class ApplicationDecoder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ApplicationDecoder.class);

    private final Desfire card;
    private final Uid uid;
    private final int aid;
    private final Optional<Application> known;
    private final DesfireLayout.Messaging messaging;
    private final Optional<ServiceSams> sams;
    private final KeySource vault;
    private final Set<Integer> foreignKeys = new HashSet<>();
    private Optional<ServiceSam> sam = Optional.empty();

    ApplicationDecoder(
            Desfire card,
            Uid uid,
            int aid,
            Optional<Application> known,
            DesfireLayout.Messaging messaging,
            Optional<ServiceSams> sams,
            KeySource vault) {
        this.sams = sams;
        this.messaging = messaging;
        this.card = card;
        this.uid = uid;
        this.aid = aid;
        this.known = known;
        this.vault = vault;
    }

    List<CardView.Section> read() throws CardException {
        Optional<KeySettings> settings = DesfireSession.ifAllowed(card::keySettings);
        if (settings.isEmpty() && authenticate(0)) {
            settings = Optional.of(card.keySettings());
        }
        String name = known.map(Application::name).orElse("application %06X".formatted(aid));
        if (settings.isEmpty()) {
            return List.of(new CardView.Section(
                    name, ProfileTerms.level(aid, settings), List.of(CardView.Field.of("files", needs(List.of(0))))));
        }
        List<CardView.Field> keys = new ArrayList<>();
        for (int number = 0; number < settings.get().keyCount(); number++) {
            keys.add(keyField(number, card.keyVersion(number)));
        }
        // All settings come first, since a closed listing ends with the session under key 0.
        Map<Integer, FileSettings> files = new TreeMap<>();
        for (int number : card.files().ids()) {
            files.put(number, card.files().settings(number));
        }
        List<CardView.Section> sections =
                new ArrayList<>(List.of(new CardView.Section(name, ProfileTerms.level(aid, settings), keys)));
        for (Map.Entry<Integer, FileSettings> file : files.entrySet()) {
            sections.addAll(readFile(file.getKey(), file.getValue()));
        }
        return sections;
    }

    private List<CardView.Section> readFile(int number, FileSettings found) throws CardException {
        FileSettings settings =
                found instanceof FileSettings.Unknown unknown ? unknown.known().orElse(found) : found;
        Optional<DesfireFile> file = known.stream()
                .flatMap(application -> application.files().stream())
                .filter(candidate -> candidate.number() == number
                        && ChipTerms.matches(candidate, settings.with(ChipTerms.access(candidate))))
                .findFirst();
        String name = file.map(DesfireFile::name)
                .orElse(
                        settings instanceof FileSettings.TransactionMac
                                ? TransactionMacFile.NAME
                                : "file %02X".formatted(number));
        String detail = ProfileTerms.file(number, found);
        if (settings instanceof FileSettings.Unknown) {
            return List.of(new CardView.Section(
                    name, detail, List.of(CardView.Field.of("content", "not read: unknown type of file"))));
        }
        List<Integer> readers = Content.readers(settings);
        if (!gainAccess(readers)) {
            return List.of(new CardView.Section(name, detail, List.of(CardView.Field.of("content", needs(readers)))));
        }
        List<Bytes> content;
        try {
            content = Content.read(card, number, settings);
        } catch (CardRefusedException refusal) {
            return List.of(new CardView.Section(name, detail, List.of(refused("content", refusal))));
        }
        if (settings instanceof FileSettings.TransactionMac) {
            return List.of(new CardView.Section(
                    name, detail, transactionMac(content.get(0).toArray())));
        }
        if (content.isEmpty()) {
            return List.of(new CardView.Section(name, detail, List.of()));
        }
        List<CardView.Section> sections = new ArrayList<>();
        for (Bytes item : content) {
            String place = settings instanceof FileSettings.Records ? "[" + (sections.size() + 1) + "]" : "";
            List<CardView.Field> fields = file.map(
                            layout -> layout.fields().decode(item.toArray()).view())
                    .orElseGet(() -> List.of(undecoded(settings, item)));
            sections.add(new CardView.Section(name + place, sections.isEmpty() ? detail : "", fields));
        }
        return sections;
    }

    private static List<CardView.Field> transactionMac(byte[] content) {
        int counter = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).getInt();
        return List.of(
                CardView.Field.of("counter", Integer.toUnsignedString(counter)),
                CardView.Field.of("mac", Bytes.hex(Arrays.copyOfRange(content, Integer.BYTES, content.length))));
    }

    static CardView.Field refused(String name, CardRefusedException refusal) {
        return CardView.Field.of(name, "not read: " + refusal.message());
    }

    /** A stranger's bytes may be about the holder, so they count as personal. */
    private static CardView.Field undecoded(FileSettings settings, Bytes item) {
        return settings instanceof FileSettings.Value
                ? new CardView.Field(
                        "value",
                        Integer.toString(ByteBuffer.wrap(item.toArray()).getInt()),
                        item.toString(),
                        false)
                : new CardView.Field("data", item.toString(), item.toString(), true);
    }

    private boolean gainAccess(List<Integer> readers) throws CardException {
        if (readers.contains(Access.FREE)
                || readers.contains(card.sessionKeyNumber().orElse(Access.NEVER))) {
            return true;
        }
        for (int number : readers) {
            if (authenticate(number)) {
                return true;
            }
        }
        return false;
    }

    /** Tries the profile's key and the one that the desk puts in its place, at the version that the card names. */
    private boolean authenticate(int number) throws CardException {
        if (known.isEmpty() || number >= known.get().keys().size() || foreignKeys.contains(number)) {
            return false;
        }
        DesfireKey key = known.get().keys().get(number);
        int version = DesfireSession.ifAllowed(() -> card.keyVersion(number)).orElse(key.version());
        for (KeySlot slot :
                Stream.concat(Stream.of(key.slot()), key.replacement().stream()).toList()) {
            if (tryKey(number, slot.withVersion(version))) {
                return true;
            }
        }
        foreignKeys.add(number);
        return false;
    }

    @Override
    public void close() {
        sam.ifPresent(ServiceSam::close);
    }

    /** One SAM serves the whole application, since it keeps the session. */
    private Optional<ServiceSam> samFor(KeySlot slot) {
        if (messaging != DesfireLayout.Messaging.EV1 || slot.diversification().method() != Derivation.Method.AN10922) {
            return Optional.empty();
        }
        String label = slot.master().label();
        try {
            sam = sam.or(() ->
                    sams.flatMap(attached -> attached.reserve(slot.master().id(), Map.of(label, 1))));
        } catch (Refusal unusable) {
            LOG.debug("Reading without a SAM: {}", unusable.getMessage());
        }
        return sam.filter(reserved -> reserved.holds(Set.of(label)));
    }

    private boolean tryKey(int number, KeySlot slot) throws CardException {
        Optional<ServiceSam> holder = samFor(slot);
        if (holder.isPresent()
                && card.tryKey(number, ChipTerms.key(slot), holder.get().holder(uid, slot))) {
            return true;
        }
        Optional<CardKeys> derived = derive(vault, slot, uid);
        if (derived.isEmpty()) {
            return false;
        }
        try (CardKeys keys = derived.get()) {
            return card.tryKey(number, ChipTerms.key(slot), ChipTerms.holder(messaging, keys));
        }
    }

    /** Empty if the vault cannot give the key. The caller wipes it. */
    static Optional<CardKeys> derive(KeySource vault, KeySlot slot, Uid uid) {
        try {
            return Optional.of(new CardKeys(Map.of(
                    slot.name(), vault.derive(List.of(slot.derivation(uid))).get(0))));
        } catch (Refusal absent) {
            LOG.debug("Reading without {}: {}", slot.describe(), absent.getMessage());
            return Optional.empty();
        }
    }

    static CardView.Field keyField(int number, int version) {
        return CardView.Field.of("key " + number, "version " + version);
    }

    static String needs(List<Integer> keys) {
        return keys.isEmpty()
                ? "never readable"
                : keys.stream().distinct().map(String::valueOf).collect(Collectors.joining(" or ", "needs key ", ""));
    }
}
