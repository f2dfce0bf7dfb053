package org.cardwright.simulator.cipurse;

import static org.cardwright.simulator.cipurse.Fields.NOTHING;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cardwright.simulator.card.StatusWord;

/** Commands that change the file tree, its keys and its rules. New files, keys and rules wait for a commit. */
final class Administration {
    private static final int MAY_UPDATE_KEY = 0x01;
    private static final int MAY_COMMIT = 0x02;
    private static final int MAY_CREATE_AND_DELETE = 0x10;
    private static final int MAY_READ_ATTRIBUTES = 0x40;
    private static final int GROUP_LIFE_CYCLE = 1;
    private static final int GROUP_KEYS = 2;
    private static final int GROUP_READ_ATTRIBUTES = 3;
    private static final int GROUP_STRUCTURE = 4;
    private static final int DGI_FOLDER = 0x9200;
    private static final int DGI_FILE = 0x9201;
    private static final int DGI_KEYS = 0xA00F;
    private static final int TAG_FCP = 0x62;
    private static final int TAG_AID = 0x84;
    private static final int PROFILE_MASK = 0xE0;
    private static final byte[] FORMAT_CONFIRMATION = "ConfirM".getBytes(StandardCharsets.US_ASCII);

    private final FileSystem tree;

    Administration(FileSystem tree) {
        this.tree = tree;
    }

    byte[] createFile(Request request) {
        tree.require(tree.folder.rules, MAY_CREATE_AND_DELETE, GROUP_STRUCTURE, request);
        Fields in = request.fields();
        if (request.fields().number(2) == DGI_FILE) {
            createElementary(new ElementaryFile(in.dgi(DGI_FILE)), in);
        } else {
            createFolder(in.dgi(DGI_FOLDER), in, request.apdu.p1());
        }
        return NOTHING;
    }

    /** Deletes what has just been selected. */
    byte[] deleteFile(Request request) {
        Folder folder = tree.folder;
        ElementaryFile file = tree.file;
        Refused.unless(
                file == null ? folder.fid != Folder.MASTER_FID : file.fid != FileSystem.ID_INFO_FID,
                Refused.NOT_ALLOWED);
        tree.require(folder.rules, MAY_CREATE_AND_DELETE, GROUP_LIFE_CYCLE, request);
        tree.cancel();
        if (file == null) {
            tree.change(false, () -> tree.applications.remove(folder));
            tree.select(tree.master);
        } else {
            tree.change(false, () -> folder.files.remove(file));
            tree.file = null;
        }
        return NOTHING;
    }

    byte[] formatAll(Request request) {
        Refused.unless(Arrays.equals(request.apdu.data(), FORMAT_CONFIRMATION), StatusWord.WRONG_DATA);
        Refused.unless(tree.folder.fid == Folder.MASTER_FID, Refused.NOT_ALLOWED);
        tree.require(tree.master.rules, MAY_CREATE_AND_DELETE, GROUP_STRUCTURE, request);
        tree.change(false, tree::format);
        return NOTHING;
    }

    byte[] setActive(Request request, boolean active) {
        Folder folder = tree.folder;
        Refused.unless(folder.fid != Folder.MASTER_FID, Refused.NOT_ALLOWED);
        tree.require(folder.rules, StandIn.MAY_ACTIVATE, GROUP_LIFE_CYCLE, request);
        tree.change(false, () -> folder.active = active);
        return NOTHING;
    }

    byte[] readAttributes(Request request) {
        ElementaryFile file = tree.file;
        tree.require(
                file == null ? tree.folder.rules : file.rules, MAY_READ_ATTRIBUTES, GROUP_READ_ATTRIBUTES, request);
        if (file != null) {
            return file.attributes();
        }
        return tree.folder.fid == Folder.MASTER_FID
                ? Fields.join(
                        tree.master.attributes(),
                        Fields.bytes(tree.profile.memory, 3),
                        Fields.bytes(tree.freeMemory(), 3))
                : tree.folder.attributes();
    }

    byte[] updateAttributes(Request request) {
        Folder folder = tree.folder;
        ElementaryFile file = tree.file;
        tree.require(file == null ? folder.rules : file.rules, StandIn.MAY_UPDATE_ATTRIBUTES, GROUP_STRUCTURE, request);
        Fields in = request.fields();
        Rules rules = Rules.read(in);
        in.end();
        Refused.unless(rules.keyCount() == folder.keys.size(), StatusWord.WRONG_DATA);
        tree.change(true, file == null ? () -> folder.rules = rules : () -> file.rules = rules);
        return NOTHING;
    }

    byte[] updateKey(Request request) {
        Key key = changeableKey(request, MAY_UPDATE_KEY);
        Refused.unless(
                !key.has(Key.ONLY_BY_ITSELF) || tree.keyNumber == request.apdu.p2(), StatusWord.SECURITY_NOT_SATISFIED);
        Fields in = request.fields();
        int info = in.number(1);
        Refused.unless(in.number(2) == Key.KIND, StatusWord.WRONG_DATA);
        byte[] value = keyValue(in.take(Crypto.BLOCK), in.take(Crypto.KVV), request.apdu.p1());
        in.end();
        tree.change(true, () -> {
            key.value = value;
            key.info = info;
        });
        return NOTHING;
    }

    byte[] updateKeyAttributes(Request request) {
        Key key = changeableKey(request, StandIn.MAY_UPDATE_KEY_ATTRIBUTES);
        Fields in = request.fields();
        int attribute = in.number(1);
        in.end();
        tree.change(true, () -> key.attribute = attribute);
        return NOTHING;
    }

    byte[] endTransaction(boolean commit) {
        Refused.unless(tree.profile.hasTransactions(), StatusWord.UNKNOWN_INSTRUCTION);
        if (commit) {
            Refused.unless(
                    !tree.inTransaction() || tree.folder.rules.allows(MAY_COMMIT, tree.keyNumber),
                    StatusWord.SECURITY_NOT_SATISFIED);
            tree.commit();
        }
        tree.cancel();
        return NOTHING;
    }

    private Key changeableKey(Request request, int right) {
        tree.require(tree.folder.rules, right, GROUP_KEYS, request);
        Key key = tree.folder.key(request.apdu.p2());
        Refused.unless(key.has(Key.CHANGEABLE) && !key.has(Key.INVALID), StatusWord.SECURITY_NOT_SATISFIED);
        return key;
    }

    private byte[] keyValue(byte[] sent, byte[] kvv, int encipheringKey) {
        byte[] value = sent;
        if (encipheringKey != 0) {
            Key under = tree.folder.key(encipheringKey);
            Refused.unless(!under.has(Key.MAY_NOT_ENCIPHER | Key.INVALID), Refused.KEY_UNUSABLE);
            value = Crypto.aes(false, under.value, sent);
        }
        Refused.unless(Arrays.equals(Crypto.kvv(value), kvv), StatusWord.WRONG_DATA);
        return value;
    }

    private void createElementary(ElementaryFile file, Fields rest) {
        rest.end();
        Folder folder = tree.folder;
        Refused.unless(!tree.inTransaction(), StatusWord.CONDITIONS_NOT_SATISFIED);
        Refused.unless(tree.profile.hasTransactions() || !file.transactional(), StatusWord.FUNCTION_NOT_SUPPORTED);
        Refused.unless(file.rules.keyCount() == folder.keys.size(), StatusWord.WRONG_DATA);
        Refused.unless(
                file.fid != folder.fid
                        && file.fid != Folder.MASTER_FID
                        && folder.files.stream()
                                .noneMatch(
                                        other -> other.fid == file.fid || (file.sfid != 0 && other.sfid == file.sfid)),
                Refused.FILE_EXISTS);
        long sfids = folder.files.stream().filter(other -> other.sfid != 0).count();
        Refused.unless(
                folder.files.size() < folder.maxFiles && (file.sfid == 0 || sfids < folder.maxSfids),
                StatusWord.CONDITIONS_NOT_SATISFIED);
        Refused.unless(file.cost() <= tree.freeMemory(), StatusWord.NOT_ENOUGH_MEMORY);
        tree.change(true, () -> folder.files.add(file));
    }

    private void createFolder(Fields description, Fields rest, int encipheringKey) {
        Refused.unless(tree.folder.fid == Folder.MASTER_FID, StatusWord.FUNCTION_NOT_SUPPORTED);
        Folder folder = new Folder(description);
        readKeys(folder, description, rest, encipheringKey);
        Fields aid = description.tagged(TAG_FCP).tagged(TAG_AID);
        folder.aid = aid.take(aid.remaining());
        description.end();
        rest.end();

        int profile = folder.type & PROFILE_MASK;
        boolean known = folder.descriptor == Folder.DIRECTORY
                ? folder.type == 0
                : folder.descriptor == Folder.APPLICATION && profile != 0;
        Refused.unless(known && folder.aid.length >= 5 && folder.aid.length <= 16, StatusWord.WRONG_DATA);
        Refused.unless(profile <= tree.profile.type, StatusWord.FUNCTION_NOT_SUPPORTED);
        for (Folder other : tree.applications) {
            Refused.unless(!Arrays.equals(other.aid, folder.aid), Refused.AID_EXISTS);
            Refused.unless(other.fid != folder.fid, Refused.FILE_EXISTS);
        }
        Refused.unless(
                folder.fid != Folder.MASTER_FID && tree.master.file(folder.fid).isEmpty(), Refused.FILE_EXISTS);
        Refused.unless(tree.applications.size() < tree.profile.maxApplications, StatusWord.CONDITIONS_NOT_SATISFIED);
        Refused.unless(folder.cost() <= tree.freeMemory(), StatusWord.NOT_ENOUGH_MEMORY);
        tree.change(false, () -> tree.applications.add(folder));
    }

    private void readKeys(Folder folder, Fields description, Fields rest, int encipheringKey) {
        if (folder.rules.keyCount() == 0) {
            return;
        }
        Fields values = rest.dgi(DGI_KEYS);
        while (folder.keys.size() < folder.rules.keyCount()) {
            Key key = new Key(description.number(1));
            Refused.unless(description.number(2) == Key.KIND, StatusWord.WRONG_DATA);
            byte[] sent = values.take(Crypto.BLOCK);
            key.info = values.number(1);
            key.value = keyValue(sent, values.take(Crypto.KVV), encipheringKey);
            folder.keys.add(key);
        }
        values.end();
    }
}
