package org.cardwright.profiles.desfire;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.Diversification;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the keys of a card and its applications. */
final class KeyParser {
    private static final Texts TEXTS = Texts.of(KeyParser.class);
    private static final int MAX_KEYS = 14;

    /** What {@code key-number} stands for in a transaction MAC key, so that it equals no application key. */
    private static final int NO_KEY_NUMBER = 0xFF;

    private static final List<KeyAlgorithm> CARD_ALGORITHMS =
            List.of(KeyAlgorithm.AES128, KeyAlgorithm.TDES2, KeyAlgorithm.TDES3);

    private final Scope scope;
    private final YamlNode usualDiversification;

    KeyParser(Scope scope, YamlNode usualDiversification) {
        this.scope = scope;
        this.usualDiversification = usualDiversification;
    }

    DesfireKey cardMasterKey(YamlNode key) {
        MasterKey master = versioned(key.get("master"), CARD_ALGORITHMS);
        return new DesfireKey(0, slot("card", key, master, 0, 0, false), Optional.empty());
    }

    KeySlot transportKey(YamlNode key) {
        return slot("transport", key, scope.masterKey(key.get("master"), CARD_ALGORITHMS), 0, 0, false);
    }

    KeySlot transactionMacKey(YamlNode key, String application, int aid) {
        MasterKey master = versioned(key.get("master"), List.of(KeyAlgorithm.AES128));
        return slot(application + "/" + TransactionMacFile.NAME, key, master, aid, NO_KEY_NUMBER, false);
    }

    List<DesfireKey> applicationKeys(YamlNode list, String application, int aid) {
        List<DesfireKey> keys = new ArrayList<>();
        for (YamlNode key : list.items()) {
            List<KeyAlgorithm> allowed =
                    keys.isEmpty() ? CARD_ALGORITHMS : List.of(keys.get(0).algorithm());
            MasterKey master = versioned(key.get("master"), allowed);
            Optional<MasterKey> later = key.get("later").optional(name -> versioned(name, List.of(master.algorithm())));
            int count = key.get("count").integer(1, MAX_KEYS, 1);
            for (int i = 0; i < count && keys.size() <= MAX_KEYS; i++) {
                int number = keys.size();
                keys.add(new DesfireKey(
                        number,
                        applicationSlot(application, key, master, aid, number, false),
                        later.map(other -> applicationSlot(application, key, other, aid, number, true))));
            }
        }
        if (keys.isEmpty() || keys.size() > MAX_KEYS) {
            list.error(TEXTS.get("count", MAX_KEYS));
        }
        return List.copyOf(keys);
    }

    /** Positions with one master and one input hold one key, so they share a slot and it is derived once. */
    private KeySlot applicationSlot(
            String application, YamlNode key, MasterKey master, int aid, int number, boolean later) {
        KeySlot shared = slot(application + "/" + master.name(), key, master, aid, number, later);
        Uid any = Uid.of(new byte[scope.chip().uidLengths().get(0)]);
        boolean ownInput = key.get("diversification").isPresent()
                || !shared.derivation(any)
                        .equals(slot("", key, master, aid, number + 1, later).derivation(any));
        return ownInput ? new KeySlot(shared.name() + "/" + number, master, shared.diversification(), later) : shared;
    }

    private KeySlot slot(String name, YamlNode key, MasterKey master, int aid, int number, boolean later) {
        YamlNode own = key.get("diversification");
        if (Diversification.isNone(own)) {
            return new KeySlot(name, master, Diversification.readNone(own, scope, master), later);
        }
        YamlNode node = own.isPresent() ? own : usualDiversification;
        Map<String, Bytes> words = Map.of(
                "aid", Bytes.of(new byte[] {(byte) aid, (byte) (aid >> 8), (byte) (aid >> 16)}),
                "aid-as-written", Bytes.of(new byte[] {(byte) (aid >> 16), (byte) (aid >> 8), (byte) aid}),
                "key-number", Bytes.of(new byte[] {(byte) number}));
        Diversification diversification = Diversification.read(node, scope, master, words);
        int length = diversification.keyLength(master, scope.chip().uidLengths().get(0));
        if (!node.anyErrors() && length != master.algorithm().keyLength()) {
            node.error(TEXTS.get("key.length", length, master.algorithm().keyLength()));
        }
        return new KeySlot(name, master, diversification, later);
    }

    private MasterKey versioned(YamlNode name, List<KeyAlgorithm> allowed) {
        MasterKey master = scope.masterKey(name, allowed);
        if (master.version() < 1 || master.version() > 0xFF) {
            name.error(TEXTS.get("key.version", master.name()));
        }
        return master;
    }
}
