package org.cardwright.profiles.cipurse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Diversification;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads card keys, which all follow from their masters by the layout's one diversification. */
final class KeyParser {
    private static final Texts TEXTS = Texts.of(KeyParser.class);
    private static final int MAX_KEYS = 8;

    private final Scope scope;
    private final YamlNode diversification;
    private final boolean throughSam;

    KeyParser(Scope scope, YamlNode diversification, boolean throughSam) {
        this.scope = scope;
        this.diversification = diversification;
        this.throughSam = throughSam;
    }

    /** A station's SAM holds the authority's masters alone; the credit manager's keys still come to the station. */
    KeySlot slot(YamlNode masterName) {
        MasterKey master = scope.masterKey(masterName, List.of(KeyAlgorithm.AES128));
        Diversification method = Diversification.read(diversification, scope, master, Map.of());
        if (method.method() != Derivation.Method.CIPURSE) {
            diversification.get("method").error(TEXTS.get("method"));
        }
        return new KeySlot(
                "cipurse/" + master.name(), master, method, throughSam && master.authorizer() == Authorizer.AUTHORITY);
    }

    List<Folder.Key> keys(YamlNode list) {
        List<Folder.Key> keys = new ArrayList<>();
        for (YamlNode key : list.required().items()) {
            boolean frozen = key.get("frozen").flag(false);
            if (frozen) {
                key.warn(TEXTS.get("frozen", keys.size() + 1));
            }
            keys.add(new Folder.Key(keys.size() + 1, slot(key.get("master")), frozen));
        }
        if (keys.isEmpty() || keys.size() > MAX_KEYS) {
            list.error(TEXTS.get("count", MAX_KEYS));
        }
        return List.copyOf(keys);
    }
}
