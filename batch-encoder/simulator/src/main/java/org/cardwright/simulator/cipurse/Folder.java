package org.cardwright.simulator.cipurse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;

/** The MF, an application or a PxSE directory. */
final class Folder {
    static final int MASTER_FID = 0x3F00;
    static final int APPLICATION = 0x38;
    static final int DIRECTORY = 0x3F;

    private static final int HEADER = 6;

    final int descriptor;
    final int type;
    final int fid;
    final int maxFiles;
    final int maxSfids;
    final List<Key> keys = new ArrayList<>();
    final List<ElementaryFile> files = new ArrayList<>();
    Rules rules;
    byte[] aid = Fields.NOTHING;
    boolean active = true;
    private final byte[] header;

    /** Reads the fields of CREATE FILE as far as the rules. */
    Folder(Fields in) {
        header = in.take(HEADER);
        Fields fields = new Fields(header);
        descriptor = fields.number(1);
        type = fields.number(1);
        fid = fields.number(2);
        maxFiles = fields.number(1);
        maxSfids = fields.number(1);
        rules = Rules.read(in);
    }

    Key key(int number) {
        Refused.unless(number >= 1 && number <= keys.size(), Refused.NO_SUCH_KEY);
        return keys.get(number - 1);
    }

    Optional<ElementaryFile> file(int wantedFid) {
        return files.stream().filter(file -> file.fid == wantedFid).findFirst();
    }

    ElementaryFile bySfid(int sfid) {
        return files.stream()
                .filter(file -> sfid != 0 && file.sfid == sfid)
                .findFirst()
                .orElseThrow(() -> new Refused(StatusWord.FILE_NOT_FOUND));
    }

    int cost() {
        return StandIn.FILE_OVERHEAD
                + aid.length
                + keys.size() * StandIn.KEY_OVERHEAD
                + files.stream().mapToInt(ElementaryFile::cost).sum();
    }

    byte[] attributes() {
        return Fields.join(
                header,
                rules.toBytes(),
                Fields.join(keys.stream().map(Key::describe).toArray(byte[][]::new)));
    }

    void save(StateWriter out) {
        out.bytes(Fields.join(header, rules.toBytes())).bytes(aid).flag(active);
        keys.forEach(key -> out.number(key.attribute).number(key.info).bytes(key.value));
        out.number(files.size());
        files.forEach(file -> file.save(out));
    }

    static Folder load(StateReader in) {
        Folder folder = new Folder(new Fields(in.bytes()));
        folder.aid = in.bytes();
        folder.active = in.flag();
        while (folder.keys.size() < folder.rules.keyCount()) {
            Key key = new Key(in.number());
            key.info = in.number();
            key.value = in.bytes();
            folder.keys.add(key);
        }
        for (int left = in.number(); left > 0; left--) {
            folder.files.add(ElementaryFile.load(in));
        }
        return folder;
    }
}
