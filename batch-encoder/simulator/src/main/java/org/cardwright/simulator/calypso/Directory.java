package org.cardwright.simulator.calypso;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;

/** An application: three keys and its files. It is delivered with the null key in all three places. */
final class Directory {
    final String aid;
    final int lid;
    final AccessRules access;
    final List<RecordFile> files = new ArrayList<>();
    final List<Key> keys = new ArrayList<>(Collections.nCopies(3, new Key(0, 0, new byte[0], StandIn.nullKey())));
    boolean invalidated;

    Directory(DirectoryOrder order) {
        aid = order.aid().toUpperCase(Locale.ROOT);
        lid = order.lid();
        access = new AccessRules(order.access());
        order.files().forEach(file -> files.add(new RecordFile(file)));
    }

    static Directory load(StateReader in) {
        Directory directory = new Directory(new DirectoryOrder(in.text(), in.number(), in.text(), List.of()));
        directory.invalidated = in.flag();
        directory.keys.replaceAll(blank -> Key.load(in));
        for (int left = in.number(); left > 0; left--) {
            directory.files.add(RecordFile.load(in));
        }
        return directory;
    }

    void save(StateWriter out) {
        out.text(aid).number(lid).text(access.groups()).flag(invalidated);
        keys.forEach(key -> key.save(out));
        out.number(files.size());
        files.forEach(file -> file.save(out));
    }

    Key key(int index) {
        Refused.unless(index >= 1 && index <= 3, StatusWord.FUNCTION_NOT_SUPPORTED);
        return keys.get(index - 1);
    }

    RecordFile bySfi(int sfi) {
        return file(order -> order.sfi() == sfi);
    }

    RecordFile byLid(int wanted) {
        return file(order -> order.lid() == wanted);
    }

    byte[] header() {
        return Wire.join(
                Wire.of(0, lid == DirectoryOrder.MASTER_FILE ? 0x01 : 0x02, 0, 0, 0),
                access.header(),
                Wire.of(invalidated ? 0x01 : 0x00),
                Wire.of(keys.stream().mapToInt(key -> key.kvc).toArray()),
                Wire.of(keys.stream().mapToInt(key -> key.kif).toArray()),
                new byte[1],
                Wire.number(lid, 2));
    }

    private RecordFile file(Predicate<FileOrder> wanted) {
        return files.stream()
                .filter(file -> wanted.test(file.order))
                .findFirst()
                .orElseThrow(() -> new Refused(StatusWord.FILE_NOT_FOUND));
    }
}
