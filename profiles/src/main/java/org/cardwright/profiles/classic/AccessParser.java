package org.cardwright.profiles.classic;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads a sector's {@code access}: named rights, or the three bytes that a registrar assigns. */
final class AccessParser {
    private static final Texts TEXTS = Texts.of(AccessParser.class);

    private AccessParser() {}

    static AccessBits read(YamlNode access) {
        AccessBits bits = access.required().isMapping() ? named(access) : assigned(access);
        if (access.anyErrors()) {
            return bits;
        }
        for (int group = 0; group < AccessBits.TRAILER; group++) {
            Keys read = bits.data(group).read();
            if (!bits.grants(read, Keys.A) && !bits.grants(read, Keys.B)) {
                access.error(TEXTS.get("access.unreadable", group));
            }
        }
        if (bits.trailer().keyBReadable()) {
            access.warn(TEXTS.get("access.keyBReadable"));
        }
        if (bits.trailer().writeAccess() == Keys.NEVER) {
            access.warn(
                    bits.trailer().writeKeys() == Keys.NEVER
                            ? TEXTS.get("access.allFrozen")
                            : TEXTS.get("access.frozen"));
        }
        return bits;
    }

    private static AccessBits assigned(YamlNode access) {
        return AccessBits.decode(access.hex(3).toArray()).orElseGet(() -> {
            access.error(TEXTS.get("access.inconsistent"));
            return AccessBits.FACTORY;
        });
    }

    private static AccessBits named(YamlNode access) {
        YamlNode blocks = access.get("blocks").required();
        List<YamlNode> groups = blocks.isList() ? blocks.items() : List.of(blocks, blocks, blocks);
        if (groups.size() != AccessBits.TRAILER) {
            blocks.error(TEXTS.get("access.three"));
            access.skip();
            return AccessBits.FACTORY;
        }
        List<Integer> conditions = new ArrayList<>();
        for (YamlNode group : groups) {
            BlockRights rights = new BlockRights(
                    group.get("read").choice(Keys.class),
                    group.get("write").choice(Keys.class),
                    group.get("increment").choice(Keys.NEVER),
                    group.get("decrement").choice(Keys.NEVER));
            conditions.add(condition(group, rights, BlockRights.BY_CONDITION));
        }
        YamlNode trailer = access.get("trailer").required();
        TrailerRights rights = new TrailerRights(
                trailer.get("write-keys").choice(Keys.class),
                trailer.get("write-access").choice(Keys.class),
                trailer.get("key-b-readable").flag(false));
        conditions.add(condition(trailer, rights, TrailerRights.BY_CONDITION));
        return new AccessBits(List.copyOf(conditions));
    }

    private static <R> int condition(YamlNode node, R rights, List<R> possible) {
        int condition = possible.indexOf(rights);
        if (condition < 0) {
            node.error(
                    TEXTS.get("access.impossible", possible.stream().distinct().toList()));
        }
        return Math.max(0, condition);
    }
}
