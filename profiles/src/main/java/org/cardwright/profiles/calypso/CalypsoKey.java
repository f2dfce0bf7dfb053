package org.cardwright.profiles.calypso;

import java.util.List;
import java.util.Map;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.yaml.YamlNode;

/**
 * A key that SAMs hold and the station only names, by role (KIF) and version (KVC).
 *
 * @param master where a rehearsal's simulated SAMs take its value from
 */
public record CalypsoKey(MasterKey master, int kif, int kvc) {
    /** Reads {@code master}, and {@code id}: two bytes, KIF and KVC. */
    public static CalypsoKey read(YamlNode node, Scope scope) {
        int id = node.required().get("id").hexNumber(2);
        return new CalypsoKey(master(node, scope), id >> 8, id & 0xFF);
    }

    public static MasterKey master(YamlNode node, Scope scope) {
        return scope.masterKey(node.get("master"), List.of(KeyAlgorithm.TDES2));
    }

    /** The null key, which a card has before it is given any. */
    public boolean isNull() {
        return kif == 0 && kvc == 0;
    }

    public String id() {
        return "KIF %02X KVC %02X".formatted(kif, kvc);
    }

    /** Records a mistake if another of the keys in {@code seen} has this one's KIF and KVC. */
    public void requireOwnId(YamlNode node, Map<String, MasterKey> seen) {
        MasterKey other = seen.computeIfAbsent(id(), unused -> master);
        if (!other.equals(master)) {
            node.get("id").error(Texts.of(CalypsoKey.class).get("key.sameId", master.name(), other.name(), id()));
        }
    }
}
