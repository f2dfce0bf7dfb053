package org.cardwright.profiles.cipurse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.field.RecordLayout;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the files of one application. */
final class FileParser {
    static final int MAX_FILES = 30;

    private static final Texts TEXTS = Texts.of(FileParser.class);
    private static final int MAX_BINARY_SIZE = 0x7FFF;
    private static final int MAX_RECORDS = 254;
    private static final int MAX_RECORD_SIZE = 228;
    private static final int ACTIVATION_CODE_SIZE = 16;
    private static final List<KeyAlgorithm> SAM_ALGORITHMS = List.of(KeyAlgorithm.AES128, KeyAlgorithm.AES256);

    private enum Type {
        BINARY,
        LINEAR,
        CYCLIC,
        VALUE,
        KEYS,
        ACTIVATION_CODE
    }

    private final Scope scope;
    private final KeyParser keys;
    private final int keyCount;
    private final Set<Integer> fids;
    private final Set<Integer> sfids = new HashSet<>();
    private final Set<String> names = new HashSet<>();
    private final Set<Integer> samKeyNumbers = new HashSet<>();

    FileParser(Scope scope, KeyParser keys, int keyCount, Set<Integer> takenFids) {
        this.scope = scope;
        this.keys = keys;
        this.keyCount = keyCount;
        fids = new HashSet<>(takenFids);
    }

    CipurseFile file(YamlNode node) {
        String name = node.get("name").text();
        node.get("name").requireUnique(name, names);
        int fid = node.get("fid").hexNumber(2);
        node.get("fid").requireUnique(fid, fids);
        int sfid = node.get("sfid").integer(1, MAX_FILES);
        node.get("sfid").requireUnique(sfid, sfids);
        Type type = node.get("type")
                .choice(List.copyOf(
                        scope.chip().isSam() ? EnumSet.allOf(Type.class) : EnumSet.range(Type.BINARY, Type.VALUE)));
        CipurseFile.Content content = content(node, type);
        boolean hasFields = content instanceof CipurseFile.Data;
        YamlNode fields = node.get("fields");
        if (!hasFields && fields.isPresent()) {
            fields.error(TEXTS.get("noFields"));
        }
        CipurseFile file = new CipurseFile(
                name,
                fid,
                sfid,
                content,
                type != Type.KEYS && node.get("transactions").flag(false),
                records(node, content),
                RecordLayout.read(fields, size(node, content), scope),
                Rules.read(node, keyCount));
        check(node, file);
        return file;
    }

    private CipurseFile.Content content(YamlNode node, Type type) {
        return switch (type) {
            case BINARY -> CipurseFile.Data.BINARY;
            case LINEAR -> CipurseFile.Data.LINEAR;
            case CYCLIC -> CipurseFile.Data.CYCLIC;
            case VALUE -> purse(node);
            case KEYS -> samKeys(node.get("keys").required());
            case ACTIVATION_CODE -> new CipurseFile.ActivationCode(keys.slot(node.get("master")));
        };
    }

    private static int records(YamlNode node, CipurseFile.Content content) {
        if (content instanceof CipurseFile.SamKeys keys) {
            return keys.entries().size();
        }
        boolean many = content == CipurseFile.Data.LINEAR || content == CipurseFile.Data.CYCLIC;
        return many ? node.get("records").integer(1, MAX_RECORDS) : 1;
    }

    private static int size(YamlNode node, CipurseFile.Content content) {
        if (content instanceof Purse purse) {
            return purse.firstRecord().length();
        }
        return content instanceof CipurseFile.ActivationCode
                ? ACTIVATION_CODE_SIZE
                : node.get("size").integer(1, content == CipurseFile.Data.BINARY ? MAX_BINARY_SIZE : MAX_RECORD_SIZE);
    }

    private static Purse purse(YamlNode node) {
        int amountSize = node.get("amount-size").integer(1, Long.BYTES);
        Bytes record = node.get("record").hex(amountSize, MAX_RECORD_SIZE);
        return new Purse(
                record,
                amountSize,
                node.get("order").oneOf(List.of("big", "little")).equals("little"),
                node.get("record-offset").integer(0, record.length() - amountSize),
                node.get("answer-offset").integer(0, MAX_RECORD_SIZE));
    }

    private CipurseFile.SamKeys samKeys(YamlNode list) {
        List<SamKeyEntry> entries = new ArrayList<>();
        for (YamlNode key : list.items()) {
            if (key.isPresent()) {
                int number = key.get("number").integer(1, 0xFF);
                key.get("number").requireUnique(number, samKeyNumbers);
                entries.add(new SamKeyEntry(
                        number,
                        key.get("factory").flag(false)
                                ? Optional.empty()
                                : Optional.of(scope.masterKey(key.get("master"), SAM_ALGORITHMS))));
            }
        }
        if (entries.isEmpty() || entries.size() > MAX_RECORDS) {
            list.error(TEXTS.get("count", MAX_RECORDS));
        }
        return new CipurseFile.SamKeys(List.copyOf(entries));
    }

    private static void check(YamlNode node, CipurseFile file) {
        YamlNode art = node.get("art");
        if (art.isFaulty()) {
            return;
        }
        if (file.isSecret() != file.rules().readers().isEmpty()) {
            art.error(TEXTS.get(file.isSecret() ? "art.secret" : "art.unreadable"));
        }
        if (file.rules().allows(0, Rules.UPDATE)) {
            art.warn(TEXTS.get("art.open", file.name()));
        }
        if (file.content() == CipurseFile.Data.CYCLIC && file.fields().hasValues()) {
            node.get("fields").error(TEXTS.get("cyclic.empty"));
        }
    }
}
