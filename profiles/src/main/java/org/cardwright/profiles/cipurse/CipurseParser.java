package org.cardwright.profiles.cipurse;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the {@code layout} of a {@code cipurse} or {@code cipurse-sam} profile. */
public final class CipurseParser {
    private static final Texts TEXTS = Texts.of(CipurseParser.class);
    private static final int MASTER_FID = 0x3F00;
    private static final int ID_INFO_FID = 0x2FF7;
    private static final int MAX_APPLICATIONS = 8;
    private static final int MIN_AID = 5;
    private static final int MAX_AID = 16;
    private static final int MAX_OFFSET = 0x7FFF;

    private final Scope scope;
    private final KeyParser keys;
    private final Set<Integer> fids = new HashSet<>(Set.of(MASTER_FID, ID_INFO_FID));
    private final Set<Bytes> aids = new HashSet<>();

    private CipurseParser(Scope scope, KeyParser keys) {
        this.scope = scope;
        this.keys = keys;
    }

    public static CipurseLayout parse(YamlNode layout, Scope scope) {
        boolean sam = scope.chip().isSam();
        Optional<String> stationSam =
                sam ? Optional.empty() : layout.get("station-sam").optional(YamlNode::text);
        KeyParser keys = new KeyParser(scope, layout.get("diversification"), stationSam.isPresent());
        CipurseParser parser = new CipurseParser(scope, keys);
        YamlNode masterNode = layout.get("master-file").required();
        List<Folder.Key> masterKeys = keys.keys(masterNode.get("keys"));
        Rules masterRules = folderRules(masterNode, masterKeys.size());

        YamlNode list = layout.get("applications").required();
        if (list.items().isEmpty() || list.items().size() > MAX_APPLICATIONS) {
            list.error(TEXTS.get("count", MAX_APPLICATIONS));
        }
        List<Folder> applications = list.items().stream()
                .limit(MAX_APPLICATIONS)
                .map(parser::application)
                .toList();
        if (!layout.anyErrors()) {
            layout.note(TEXTS.get(
                    "memory",
                    applications.stream().mapToInt(Folder::contentBytes).sum()));
        }
        return new CipurseLayout(
                new Folder("MF", Bytes.EMPTY, MASTER_FID, Folder.Level.L, masterRules, masterKeys, List.of()),
                masterNode.get("id-info").optional(node -> idInfoRules(node, masterKeys.size())),
                layout.get("transport-key").optional(node -> keys.slot(node.get("master"))),
                applications,
                stationSam,
                sam ? Optional.of(csn(layout.get("csn").required())) : Optional.empty(),
                sam
                        ? Optional.empty()
                        : layout.get("test")
                                .optional(node -> test(node, applications))
                                .flatMap(Function.identity()));
    }

    private Folder application(YamlNode node) {
        Bytes aid = node.get("aid").hex(MIN_AID, MAX_AID);
        node.get("aid").requireUnique(aid, aids);
        int fid = node.get("fid").hexNumber(2);
        node.get("fid").requireUnique(fid, fids);
        Folder.Level level = node.get("profile").choice(Folder.Level.class);
        List<Folder.Key> own = keys.keys(node.get("keys"));

        FileParser files = new FileParser(scope, keys, own.size(), fids);
        List<YamlNode> items = node.get("files").items();
        if (items.size() > FileParser.MAX_FILES) {
            node.get("files").error(TEXTS.get("count", FileParser.MAX_FILES));
        }
        return new Folder(
                node.get("name").text(),
                aid,
                fid,
                level,
                folderRules(node, own.size()),
                own,
                items.stream().limit(FileParser.MAX_FILES).map(files::file).toList());
    }

    private static Rules folderRules(YamlNode node, int keyCount) {
        Rules rules = Rules.read(node, keyCount);
        if (keyCount > 0 && !node.get("art").isFaulty() && !rules.allows(1, Rules.COMMIT)) {
            node.get("art").error(TEXTS.get("art.commit"));
        }
        return rules;
    }

    private static Rules idInfoRules(YamlNode node, int keyCount) {
        Rules rules = Rules.read(node, keyCount);
        if (!rules.freelyReadable()) {
            node.get("art").error(TEXTS.get("art.idInfo"));
        }
        return rules;
    }

    private static CipurseLayout.CsnPlace csn(YamlNode node) {
        return new CipurseLayout.CsnPlace(
                node.get("fid").hexNumber(2),
                node.get("offset").integer(0, MAX_OFFSET),
                node.get("length").integer(0, Long.BYTES, 0));
    }

    private static Optional<CipurseLayout.LaneTest> test(YamlNode node, List<Folder> applications) {
        if (node.anyErrors()) {
            node.skip();
            return Optional.empty();
        }
        Folder tested = applications.get(0);
        Optional<CipurseLayout.PurseKeys> purse = tested.files().stream()
                .filter(file -> file.content() instanceof Purse)
                .findFirst()
                .map(file -> new CipurseLayout.PurseKeys(
                        file,
                        (Purse) file.content(),
                        key(node.get("debit-key"), tested),
                        key(node.get("credit-key"), tested)));
        purse.filter(moved -> moved.debitKey()
                        .slot()
                        .name()
                        .equals(moved.creditKey().slot().name()))
                .ifPresent(moved -> node.get("credit-key").error(TEXTS.get("test.sameKey")));
        List<String> fields = tested.files().stream()
                .flatMap(file -> file.fields().fields().stream())
                .map(field -> field.name())
                .toList();
        return Optional.of(new CipurseLayout.LaneTest(
                node.get("sam").text(),
                key(node.get("read-key"), tested),
                purse,
                node.get("expiry").optional(name -> name.oneOf(fields))));
    }

    private static Folder.Key key(YamlNode number, Folder folder) {
        return folder.keys().get(number.integer(1, folder.keys().size()) - 1);
    }
}
