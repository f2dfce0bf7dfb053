package org.cardwright.profiles;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.Finding;
import org.cardwright.profiles.yaml.Spelling;

/** A scheme's description of one kind of card, parsed and free of mistakes. Immutable. */
public final class Profile {
    private static final Texts TEXTS = Texts.of(Profile.class);
    private static final int BINDINGS_KEPT = 8;

    private record Binding(Map<String, String> values, List<MasterKey> keys) {}

    private final Map<Binding, BoundProfile> bound = new ConcurrentHashMap<>();

    private final String source;
    private final Bytes digest;
    private final Declarations declared;
    private final Binder binder;
    private final List<Column> columns;

    Profile(String source, Declarations declared, Binder binder, List<Column> columns) {
        this.source = source;
        this.digest = Bytes.of(Bytes.sha256().digest(source.getBytes(StandardCharsets.UTF_8)));
        this.declared = declared;
        this.binder = binder;
        this.columns = columns;
    }

    public String name() {
        return declared.name();
    }

    public String title() {
        return declared.title();
    }

    public Chip chip() {
        return declared.chip();
    }

    /** The YAML text. */
    public String source() {
        return source;
    }

    /** SHA-256 of the source. */
    public Bytes digest() {
        return digest;
    }

    public List<Authorizer> authorizers() {
        return declared.authorizers();
    }

    /** What in this profile rests on a stand-in, on one source or on our own choice. */
    public List<Message> caveats() {
        return declared.caveats();
    }

    public List<Parameter> parameters() {
        return declared.parameters();
    }

    /** Refuses a name that this profile does not declare. */
    public Parameter parameter(String name) {
        return parameters().stream()
                .filter(parameter -> parameter.name().equals(name))
                .findFirst()
                .orElseThrow(() -> {
                    List<String> known =
                            parameters().stream().map(Parameter::name).toList();
                    return TEXTS.badInput("parameter.unknown", name(), name, Spelling.hint(name, known));
                });
    }

    public List<MasterKey> masterKeys() {
        return declared.masterKeys();
    }

    /** The order's columns, held to the card's fields as a rehearsal lays them out. */
    public List<Column> columns() {
        return columns;
    }

    /** Sample values for the columns that have them, so that a card can be shown or demonstrated without an order. */
    public Map<String, String> exampleColumns() {
        Map<String, String> examples = new LinkedHashMap<>();
        columns.forEach(column -> column.example().ifPresent(example -> examples.put(column.name(), example)));
        return examples;
    }

    public Serial maxSerial() {
        return declared.maxSerial();
    }

    /** Whether a card's serial is its UID read as a number, so that no order assigns one. */
    public boolean serialIsCardsOwn() {
        return declared.serialIsCardsOwn();
    }

    /** The parameters that production still waits for, given these values. */
    public List<Parameter> unsetParameters(Map<String, String> values) {
        return parameters().stream()
                .filter(parameter -> parameter.isUnset() && !parameter.optional())
                .filter(parameter -> !values.containsKey(parameter.name()))
                .toList();
    }

    /**
     * Applies parameter values. One that is not given takes its default or, in a rehearsal, its example.
     *
     * @throws Refusal for an unknown or unfit value, and in production for an unset parameter
     */
    public BoundProfile bind(Map<String, String> values, boolean rehearsal) {
        Map<String, String> inForce = Binder.presetValues(parameters(), rehearsal);
        values.forEach((name, typed) -> inForce.put(name, parameter(name).normalize(typed)));
        List<String> unset =
                unsetParameters(inForce).stream().map(Parameter::name).toList();
        if (!unset.isEmpty()) {
            throw TEXTS.notReady("parameter.unset", name(), unset);
        }
        return bind(inForce, masterKeys());
    }

    /** Bound as a rehearsal with no values of its own binds it. */
    public BoundProfile rehearsal() {
        return bind(Map.of(), true);
    }

    /** Binding reads the whole layout again, and the desk binds for every card, so the latest results are kept. */
    BoundProfile bind(Map<String, String> inForce, List<MasterKey> keys) {
        if (bound.size() > BINDINGS_KEPT) {
            bound.clear();
        }
        return bound.computeIfAbsent(
                new Binding(Map.copyOf(inForce), List.copyOf(keys)), unused -> bindAfresh(inForce, keys));
    }

    private BoundProfile bindAfresh(Map<String, String> inForce, List<MasterKey> keys) {
        Binder.Result result = binder.apply(inForce, keys);
        Optional<Finding> mistake = result.firstMistake();
        if (mistake.isPresent()) {
            throw TEXTS.badInput("parameter.breaksLayout", name(), mistake.get().describe());
        }
        return new BoundProfile(this, inForce, keys, result);
    }

    Optional<Finding> firstMistake(Map<String, String> inForce) {
        return binder.apply(inForce, masterKeys()).firstMistake();
    }

    @Override
    public String toString() {
        return name();
    }
}
