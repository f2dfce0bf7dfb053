package org.cardwright.station.window.ceremonies;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cardwright.ceremony.plan.Quorum;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.KeyRow;
import org.cardwright.station.window.kit.Workspace;

/** What the forms offer to choose from, read once in the background. */
record PlanChoices(
        List<String> profiles, List<KeyRow> keys, Map<String, List<KeyId>> keySets, Optional<Quorum> quorum) {
    private static final Texts TEXTS = Texts.of(PlanChoices.class);

    /** One key, or all of a profile's. */
    record Group(Object title, List<KeyId> ids) {}

    static PlanChoices load(Workspace workspace) {
        KeyList list = new KeyList(workspace.station());
        return new PlanChoices(
                workspace.station().profiles().names(), list.rows(workspace.actor()), list.keySets(), list.quorum());
    }

    List<KeyRecord> keys(Predicate<KeyRow> wanted) {
        return keys.stream()
                .filter(row ->
                        row.key().origin() != KeyOrigin.STATION && row.key().state() != KeyState.DESTROYED)
                .filter(wanted)
                .map(KeyRow::key)
                .toList();
    }

    /** Each profile's active keys together, each named key set, and then each key alone. */
    List<Group> groups(Predicate<KeyRow> wanted) {
        Stream<Group> ofProfiles = profiles.stream()
                .map(profile -> new Group(
                        TEXTS.get("form.ofProfile", profile),
                        keys(wanted.and(row -> row.key().state() == KeyState.ACTIVE
                                        && row.profiles().contains(profile)))
                                .stream()
                                .map(KeyRecord::id)
                                .toList()))
                .filter(group -> group.ids().size() > 1);
        List<KeyId> fitting = keys(wanted).stream().map(KeyRecord::id).toList();
        Stream<Group> sets = keySets.entrySet().stream()
                .filter(set -> fitting.containsAll(set.getValue()))
                .map(set -> new Group(TEXTS.get("form.ofSet", set.getKey()), set.getValue()));
        return Stream.of(ofProfiles, sets, fitting.stream().map(id -> new Group(id, List.of(id))))
                .flatMap(groups -> groups)
                .toList();
    }
}
