package org.cardwright.simulator.cipurse;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/** The file tree, with what is selected in it, who has authenticated, and the changes that wait for a commit. */
final class FileSystem {
    static final int ID_INFO_FID = 0x2FF7;

    private static final int VERSION = 1;
    private static final int HAS_FILE_SYSTEM = 0x01;
    private static final int HAS_TRANSACTIONS = 0x04;

    final CipurseProfile profile;
    final List<Folder> applications = new ArrayList<>();
    /** Values as the open transaction has left them, by their record. */
    final IdentityHashMap<byte[], Long> pendingValues = new IdentityHashMap<>();

    Folder master;
    Folder folder;

    @Nullable
    ElementaryFile file;
    /** Zero without authentication. */
    int keyNumber;

    private final byte[] uid;
    private final Runnable onWrite;
    private final List<Runnable> pending = new ArrayList<>();

    FileSystem(CipurseProfile profile, int masterKeys, byte[] uid, Runnable onWrite) {
        this.profile = profile;
        this.uid = uid;
        this.onWrite = onWrite;
        master = blankMaster(profile, masterKeys, uid);
        folder = master;
    }

    void format() {
        applications.clear();
        master = blankMaster(profile, master.keys.size(), uid);
        select(master);
    }

    void select(Folder selected) {
        cancel();
        folder = selected;
        file = null;
        keyNumber = 0;
    }

    ElementaryFile selectedFile() {
        if (file == null) {
            throw new Refused(Refused.NOT_ALLOWED);
        }
        return file;
    }

    int freeMemory() {
        return profile.memory
                - master.cost()
                - applications.stream().mapToInt(Folder::cost).sum();
    }

    /** Refuses unless the rules give this right to the key in use, under the request's protection. */
    void require(Rules rules, int right, int group, Request request) {
        Refused.unless(
                rules.allows(right, keyNumber) && request.meets(rules.protection(group)),
                StatusWord.SECURITY_NOT_SATISFIED);
    }

    /** Makes a change now, or at the commit if it is transactional and the chip has transactions. */
    void change(boolean transactional, Runnable change) {
        if (transactional && profile.hasTransactions()) {
            Refused.unless(pending.size() < StandIn.MAX_PENDING_CHANGES, Refused.TRANSACTION_TOO_LARGE);
            pending.add(change);
        } else {
            change.run();
        }
        onWrite.run();
    }

    boolean inTransaction() {
        return !pending.isEmpty();
    }

    void commit() {
        if (inTransaction()) {
            pending.forEach(Runnable::run);
            onWrite.run();
        }
        cancel();
    }

    void cancel() {
        pending.clear();
        pendingValues.clear();
    }

    void save(StateWriter out) {
        master.save(out.version(VERSION));
        out.number(applications.size());
        applications.forEach(application -> application.save(out));
    }

    void load(StateReader in) {
        in.version(VERSION);
        master = Folder.load(in);
        for (int left = in.number(); left > 0; left--) {
            applications.add(Folder.load(in));
        }
        select(master);
    }

    private static Folder blankMaster(CipurseProfile profile, int keys, byte[] uid) {
        String openRules = "%02X".formatted(keys) + "0000" + "FF".repeat(keys + 1);
        Folder master = new Folder(fields("38" + "00" + "3F00" + "08" + "08" + openRules));
        while (master.keys.size() < keys) {
            master.keys.add(new Key(Key.CHANGEABLE));
        }
        int size = StandIn.ID_INFO_SERIAL_OFFSET + uid.length;
        ElementaryFile info = new ElementaryFile(fields("0100%04X%04X".formatted(ID_INFO_FID, size) + openRules));
        int flags = HAS_FILE_SYSTEM | (profile.hasTransactions() ? HAS_TRANSACTIONS : 0);
        ByteBuffer.wrap(info.record(1))
                .put(new byte[] {2, 0, (byte) flags, (byte) profile.profileBits})
                .put(StandIn.ID_INFO_SERIAL_OFFSET, uid);
        master.files.add(info);
        return master;
    }

    private static Fields fields(String hex) {
        return new Fields(HexFormat.of().parseHex(hex));
    }
}
