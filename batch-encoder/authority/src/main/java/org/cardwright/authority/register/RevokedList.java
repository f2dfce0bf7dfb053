package org.cardwright.authority.register;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.register.RegisterEntry.ListChanged;
import org.cardwright.common.Uid;

/** One revocation list. Each change makes a new version. */
public final class RevokedList {
    private final RevocationKind kind;
    private final Map<Uid, String> sources = new LinkedHashMap<>();
    private int version;
    private Instant published = Instant.EPOCH;

    RevokedList(RevocationKind kind) {
        this.kind = kind;
    }

    void change(ListChanged change) {
        change.removed().forEach(sources::remove);
        change.added().forEach(uid -> sources.put(uid, change.source()));
        version++;
        published = change.time();
    }

    public int version() {
        return version;
    }

    public int size() {
        return sources.size();
    }

    public boolean contains(Uid uid) {
        return sources.containsKey(uid);
    }

    public RevocationPage pageFrom(int offset) {
        List<RevocationPage.Item> items = sources.entrySet().stream()
                .skip(offset)
                .limit(RevocationPage.MAX_ITEMS)
                .map(item -> RevocationPage.Item.of(kind, item.getKey(), item.getValue()))
                .toList();
        return new RevocationPage(version, published, offset, size(), items);
    }
}
