package org.cardwright.simulator.cipurse;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.cardwright.simulator.card.StatusWord;

/** The master keys of a SAM's selected application. A record, which no command reads, is length, id and value. */
final class KeyFiles {
    private static final int AES_128 = 0x09;
    private static final int AES_256 = 0x0B;
    private static final int VALUE_OFFSET = 3;

    private final FileSystem tree;

    KeyFiles(FileSystem tree) {
        this.tree = tree;
    }

    /** Loads a clear key, in place of any with its id. */
    byte[] load(Request request) {
        Refused.unless(request.apdu.p1() == 0, StatusWord.FUNCTION_NOT_SUPPORTED);
        Refused.unless(Request.commandMode(request.smi) == Request.ENC, StatusWord.SECURITY_NOT_SATISFIED);
        Fields in = request.fields();
        ElementaryFile file = tree.folder.bySfid(in.number(1));
        Refused.unless(file.kind == ElementaryFile.KEYS, Refused.WRONG_FILE_TYPE);
        tree.require(file.rules, Contents.MAY_UPDATE, Contents.GROUP_UPDATE, request);
        int keyId = in.number(2);
        int algorithm = in.number(1);
        Refused.unless(algorithm >= AES_128 && algorithm <= AES_256, StatusWord.WRONG_DATA);
        byte[] key = in.take(Crypto.BLOCK + 8 * (algorithm - AES_128));
        Refused.unless(Arrays.equals(in.take(Crypto.KVV), Crypto.kvv(key)), StatusWord.WRONG_DATA);
        in.end();
        byte[] record = file.records.stream()
                .filter(candidate -> candidate[0] == 0 || holds(candidate, keyId))
                .findFirst()
                .orElseThrow(() -> new Refused(StatusWord.NOT_ENOUGH_MEMORY));
        tree.change(
                false,
                () -> ByteBuffer.wrap(record)
                        .put((byte) key.length)
                        .putShort((short) keyId)
                        .put(key));
        return Fields.NOTHING;
    }

    byte[] find(int keyId) {
        return tree.folder.files.stream()
                .filter(file -> file.kind == ElementaryFile.KEYS)
                .flatMap(file -> file.records.stream())
                .filter(record -> holds(record, keyId))
                .map(record -> Arrays.copyOfRange(record, VALUE_OFFSET, VALUE_OFFSET + record[0]))
                .findFirst()
                .orElseThrow(() -> new Refused(Refused.NO_SUCH_KEY));
    }

    private static boolean holds(byte[] record, int keyId) {
        return record[0] != 0 && ByteBuffer.wrap(record).getChar(1) == keyId;
    }
}
