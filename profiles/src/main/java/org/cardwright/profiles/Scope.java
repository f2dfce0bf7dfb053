package org.cardwright.profiles;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.yaml.YamlNode;

/** What a profile declares, for its layout to refer to. Each look-up records a mistake on the node if it fails. */
public final class Scope {
    private static final Texts TEXTS = Texts.of(Scope.class);

    private final Declarations declared;
    private final List<MasterKey> masterKeys;
    private final ZoneId timeZone;
    private final SealReader seals = new SealReader(this);
    private final Map<String, List<Consumer<String>>> fieldChecks = new HashMap<>();

    Scope(Declarations declared, List<MasterKey> masterKeys, ZoneId timeZone) {
        this.declared = declared;
        this.masterKeys = masterKeys;
        this.timeZone = timeZone;
    }

    public Chip chip() {
        return declared.chip();
    }

    public Serial maxSerial() {
        return declared.maxSerial();
    }

    /** Where the scheme's dates and times are local to. */
    public ZoneId timeZone() {
        return timeZone;
    }

    /** The master key that the node names, at the version in force. */
    public MasterKey masterKey(YamlNode name) {
        String wanted = name.oneOf(masterKeys.stream().map(MasterKey::name).toList());
        return masterKeys.stream()
                .filter(key -> key.name().equals(wanted))
                .findFirst()
                .orElseGet(() -> new MasterKey(
                        wanted, wanted, KeyAlgorithm.AES128, 1, Optional.empty(), false, Authorizer.AUTHORITY));
    }

    /** The same, when only some algorithms will do. */
    public MasterKey masterKey(YamlNode name, List<KeyAlgorithm> allowed) {
        MasterKey key = masterKey(name);
        if (!allowed.contains(key.algorithm())) {
            List<String> ids = allowed.stream().map(KeyAlgorithm::id).toList();
            name.error(TEXTS.get("key.algorithm", key.name(), key.algorithm().id(), ids));
        }
        return key;
    }

    public SealReader seals() {
        return seals;
    }

    public List<String> columnNames() {
        return declared.columns().stream().map(Column::name).toList();
    }

    public Optional<Column> column(String name) {
        return declared.columns().stream()
                .filter(column -> column.name().equals(name))
                .findFirst();
    }

    /** Reads a {@code when}: the name of a flag column. An absent one holds for every card. */
    public Predicate<CardData> condition(YamlNode when) {
        if (!when.isPresent()) {
            return card -> true;
        }
        List<String> flags = declared.columns().stream()
                .filter(column -> column.type().choices().equals(List.of("true", "false")))
                .map(Column::name)
                .toList();
        Optional<Column> flag = column(when.oneOf(flags));
        return card -> flag.orElseThrow().valueFor(card).equals("true");
    }

    /** Has the order reader refuse each value of the column that the check refuses. */
    public void checkColumn(Column column, Consumer<String> check) {
        fieldChecks.computeIfAbsent(column.name(), unused -> new ArrayList<>()).add(check);
    }

    List<Column> checkedColumns() {
        return declared.columns().stream()
                .map(column -> column.checkedBy(fieldChecks.getOrDefault(column.name(), List.of())))
                .toList();
    }
}
