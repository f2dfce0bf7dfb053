package org.cardwright.profiles.samav2;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.Diversification;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the {@code layout} of a {@code sam-av2} profile. */
public final class SamAv2Parser {
    private static final Texts TEXTS = Texts.of(SamAv2Parser.class);
    private static final List<KeyAlgorithm> AES = List.of(KeyAlgorithm.AES128);
    private static final int LAST_ENTRY = 127;
    private static final int LEFT_OUT = 0;
    private static final int COUNTERS = 16;
    private static final int MAX_VERSION = 255;
    private static final int VAULTS_VERSION = 0;
    private static final long MAX_LIMIT = 0xFFFF_FFFFL;
    /** The read-back uses each key once, and again each time that the SAM is pulled during it. */
    private static final long MIN_LIMIT = 10;

    private final Scope scope;
    private final YamlNode diversification;
    private final Set<Integer> entries = new HashSet<>();
    private final Set<String> masters = new HashSet<>();

    private SamAv2Parser(YamlNode layout, Scope scope) {
        this.scope = scope;
        this.diversification = layout.get("diversification");
    }

    public static SamAv2Layout parse(YamlNode layout, Scope scope) {
        SamAv2Parser parser = new SamAv2Parser(layout, scope);
        YamlNode limitsKey = layout.get("limits-key").required();
        layout.warn(TEXTS.get("irreversible"));
        return new SamAv2Layout(
                parser.hostKey("host", layout.get("host-key").required()),
                parser.hostKey("limits", limitsKey),
                parser.entry(limitsKey.get("entry")),
                layout.get("factory-keys")
                        .optional(zero -> new SamAv2Layout.FactoryKeys(
                                parser.entry(zero.get("des")), parser.entry(zero.get("aes")))),
                parser.cardMasters(layout.get("keys").required()));
    }

    private KeySlot hostKey(String name, YamlNode key) {
        MasterKey master = master(key.get("master"));
        Diversification method = Diversification.read(diversification, scope, master, Map.of());
        int length = method.keyLength(master, scope.chip().uidLengths().get(0));
        if (!key.anyErrors() && length != master.algorithm().keyLength()) {
            diversification.error(TEXTS.get("key.length", length));
        }
        return new KeySlot(name, master, method, false);
    }

    private List<SamAv2Layout.CardMaster> cardMasters(YamlNode list) {
        List<SamAv2Layout.CardMaster> keys = new ArrayList<>();
        for (YamlNode key : list.items()) {
            if (key.get("entry").integer(0, LAST_ENTRY) == LEFT_OUT) {
                key.skip();
                continue;
            }
            MasterKey master = master(key.get("master"));
            int version = key.get("version").integer(0, MAX_VERSION, VAULTS_VERSION);
            keys.add(new SamAv2Layout.CardMaster(
                    master,
                    entry(key.get("entry")),
                    version == VAULTS_VERSION ? master.version() : version,
                    keys.size(),
                    key.get("limit").number(MIN_LIMIT, MAX_LIMIT),
                    key.get("loadable").flag(false)));
        }
        if (keys.isEmpty() || keys.size() > COUNTERS) {
            list.error(TEXTS.get("keys.count", COUNTERS));
        }
        return List.copyOf(keys);
    }

    private MasterKey master(YamlNode name) {
        MasterKey master = scope.masterKey(name, AES);
        name.requireUnique(master.label(), masters);
        return master;
    }

    private int entry(YamlNode node) {
        int number = node.integer(1, LAST_ENTRY);
        node.requireUnique(number, entries);
        return number;
    }
}
