package org.cardwright.profiles;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.Derivation;
import org.cardwright.profiles.yaml.Finding;

/** A profile with its parameters and key versions settled: all that is needed to say what goes on each card. Immutable. */
public final class BoundProfile {
    private static final Texts TEXTS = Texts.of(BoundProfile.class);

    private final Profile profile;
    private final Map<String, String> parameters;
    private final List<MasterKey> masterKeys;
    private final Binder.Result bound;
    private final Map<String, KeySlot> slots = new LinkedHashMap<>();
    private final Bytes digest;

    BoundProfile(Profile profile, Map<String, String> parameters, List<MasterKey> masterKeys, Binder.Result bound) {
        this.profile = profile;
        this.parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
        this.masterKeys = masterKeys;
        this.bound = bound;
        bound.layout().keySlots().forEach(slot -> slots.merge(slot.name(), slot, (a, b) -> a.later() ? b : a));
        MessageDigest sha = Bytes.sha256();
        sha.update(profile.digest().toArray());
        // No clean value holds a line break, so the lines cannot be read in two ways.
        this.parameters.forEach((name, value) -> {
            if (bound.parametersUsed().contains(name)) {
                sha.update((name + "=" + value + "\n").getBytes(StandardCharsets.UTF_8));
            }
        });
        this.digest = Bytes.of(sha.digest());
    }

    public Profile profile() {
        return profile;
    }

    public String name() {
        return profile.name();
    }

    public Chip chip() {
        return profile.chip();
    }

    /**
     * SHA-256 over the source's digest and the parameters that the layout and the time zone use. Key versions do not enter
     * it, nor do the desk's parameters, which differ from station to station.
     */
    public Bytes digest() {
        return digest;
    }

    /** The clean values in force, by name. */
    public Map<String, String> parameters() {
        return parameters;
    }

    /** Refuses if the parameter is an optional one that production has not set. */
    public String parameter(String name) {
        String value = parameters.get(profile.parameter(name).name());
        if (value == null) {
            // Setting one takes two people, who should not be called back for each in turn.
            List<String> unset = profile.parameters().stream()
                    .map(Parameter::name)
                    .filter(other -> !parameters.containsKey(other))
                    .toList();
            throw TEXTS.notReady("parameter.neededNow", name(), name, unset);
        }
        return value;
    }

    public ZoneId timeZone() {
        return bound.timeZone();
    }

    /** The order's columns, held to the card's fields under these parameters. */
    public List<Column> columns() {
        return bound.columns();
    }

    /** The columns that this authorizer sends with a grant. */
    public List<Column> columnsFrom(Authorizer sender) {
        return columns().stream()
                .filter(column -> column.authorizer().equals(Optional.of(sender)))
                .toList();
    }

    /** The warnings and notes about the layout under these parameters. */
    public List<Finding> findings() {
        return bound.findings();
    }

    /** The fields that the vault must fill for each card. */
    public List<Seal> seals() {
        return bound.seals();
    }

    public Layout layout() {
        return bound.layout();
    }

    public <L extends Layout> L layout(Class<L> type) {
        return type.cast(bound.layout());
    }

    public CardImage image(CardData card) {
        if (!chip().uidLengths().contains(card.uid().length())) {
            throw TEXTS.badInput("uid.length", card.uid(), chip().uidLengths());
        }
        if (card.serial().compareTo(profile.maxSerial()) > 0) {
            throw TEXTS.badInput("serial.tooLarge", card.serial(), name(), profile.maxSerial());
        }
        return bound.layout().image(card);
    }

    /** At the versions in force. */
    public List<MasterKey> masterKeys() {
        return masterKeys;
    }

    /** By its name in the profile, at the version in force. */
    public MasterKey masterKey(String name) {
        return masterKeys.stream()
                .filter(key -> key.name().equals(name))
                .findFirst()
                .orElseThrow(() -> TEXTS.badInput("key.unknown", name(), name));
    }

    /** Each card key once, those of the desk included. */
    public List<KeySlot> keySlots() {
        return List.copyOf(slots.values());
    }

    /** The keys that encoding this card needs, by slot name. */
    public Map<String, Derivation> cardKeys(Uid uid) {
        Map<String, Derivation> keys = new LinkedHashMap<>();
        slots.forEach((name, slot) -> {
            if (!slot.later()) {
                keys.put(name, slot.derivation(uid));
            }
        });
        return keys;
    }

    /**
     * The same profile under other versions of its master keys: a vault's active ones, or those of an old card. Keep the
     * result, since making it reads the layout again.
     *
     * @param versions by vault label; a key that is not named keeps its version
     */
    public BoundProfile withKeyVersions(Map<String, Integer> versions) {
        List<MasterKey> keys = masterKeys.stream()
                .map(key -> key.withVersion(versions.getOrDefault(key.label(), key.version())))
                .toList();
        return keys.equals(masterKeys) ? this : profile.bind(parameters, keys);
    }

    @Override
    public String toString() {
        return name();
    }
}
