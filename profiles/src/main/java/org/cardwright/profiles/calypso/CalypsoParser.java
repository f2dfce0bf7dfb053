package org.cardwright.profiles.calypso;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.field.RecordLayout;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the {@code layout} of a {@code calypso} profile. */
public final class CalypsoParser {
    private static final Texts TEXTS = Texts.of(CalypsoParser.class);
    private static final List<String> KEY_ROLES = List.of("issuer", "load", "debit");
    private static final int MAX_APPLICATIONS = 16;
    private static final int MAX_SFI = 0x1E;
    private static final int MAX_RECORDS = 250;
    /** A record must fit, with its 6 bytes of overhead, into the smallest session buffer of 215. */
    private static final int MAX_RECORD_SIZE = 209;

    private final Scope scope;
    private final Set<String> names = new HashSet<>();
    private final Set<Bytes> aids = new HashSet<>();
    private final Set<Integer> lids = new HashSet<>();
    private final Map<String, MasterKey> keyIds = new HashMap<>();

    private CalypsoParser(Scope scope) {
        this.scope = scope;
    }

    public static CalypsoLayout parse(YamlNode layout, Scope scope) {
        CalypsoParser parser = new CalypsoParser(scope);
        YamlNode list = layout.get("applications").required();
        if (list.items().isEmpty() || list.items().size() > MAX_APPLICATIONS) {
            list.error(TEXTS.get("count", MAX_APPLICATIONS));
        }
        return new CalypsoLayout(
                list.items().stream()
                        .limit(MAX_APPLICATIONS)
                        .map(parser::application)
                        .toList(),
                parser.key(layout.get("delivery-key")));
    }

    private CalypsoApplication application(YamlNode node) {
        Bytes aid = node.get("aid").hex(5, 16);
        node.get("aid").requireUnique(aid, aids);
        List<CalypsoKey> keys = new ArrayList<>();
        for (String role : KEY_ROLES) {
            YamlNode key = node.get("keys").required().get(role);
            keys.add(key(key));
            if (keys.get(keys.size() - 1).isNull()) {
                key.get("id").error(TEXTS.get("key.null"));
            }
        }
        Set<Integer> sfis = new HashSet<>();
        return new CalypsoApplication(
                name(node),
                aid,
                lid(node),
                node.get("access")
                        .optional(access -> access(access, CalypsoApplication.GROUPS))
                        .orElse(List.of()),
                List.copyOf(keys),
                node.get("files").items().stream().map(file -> file(file, sfis)).toList(),
                presence(node));
    }

    private CalypsoFile file(YamlNode node, Set<Integer> sfis) {
        FileType type = node.get("type").choice(FileType.class);
        int sfi = node.get("sfi").hexNumber(1);
        if (sfi < 1 || sfi > MAX_SFI) {
            node.get("sfi").error(TEXTS.get("sfi.range"));
        }
        node.get("sfi").requireUnique(sfi, sfis);
        List<Access> access = access(node.get("access").required(), type.groups());
        if (access.get(0) == Access.NEVER) {
            node.get("access").error(TEXTS.get("unreadable"));
        }
        return new CalypsoFile(
                name(node),
                lid(node),
                sfi,
                type,
                node.get("records").integer(1, type == FileType.COUNTERS ? 1 : MAX_RECORDS, 1),
                access,
                RecordLayout.read(node.get("fields"), node.get("size").integer(1, MAX_RECORD_SIZE), scope),
                presence(node));
    }

    private CalypsoKey key(YamlNode node) {
        CalypsoKey key = CalypsoKey.read(node, scope);
        key.requireOwnId(node, keyIds);
        return key;
    }

    private String name(YamlNode node) {
        node.get("name").requireUnique(node.get("name").text(), names);
        return node.get("name").text();
    }

    private int lid(YamlNode node) {
        int lid = node.get("lid").hexNumber(2);
        if (lid == 0) {
            node.get("lid").error(TEXTS.get("lid.zero"));
        }
        node.get("lid").requireUnique(lid, lids);
        return lid;
    }

    private Presence presence(YamlNode node) {
        return new Presence(
                node.get("when").optional(this::flag), node.get("unless").optional(this::flag));
    }

    /** An order that lacks the column gets the plain variant, so the flag must be off by default. */
    private String flag(YamlNode node) {
        return node.oneOf(scope.columnNames().stream()
                .filter(name -> scope.column(name).flatMap(Column::defaultValue).equals(Optional.of("false")))
                .toList());
    }

    private static List<Access> access(YamlNode node, List<String> groups) {
        return groups.stream()
                .map(group -> node.get(group).choice(Access.class))
                .toList();
    }
}
