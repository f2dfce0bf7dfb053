package org.cardwright.simulator.cipurse;

import static org.cardwright.simulator.cipurse.Fields.NOTHING;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StatusWord;

/** Commands on what files hold. Until a commit, a transactional file reads as it was. */
final class Contents {
    static final int MAY_UPDATE = 0x02;
    static final int GROUP_UPDATE = 2;

    private static final int MAY_READ = 0x01;
    private static final int GROUP_READ = 1;
    private static final int BY_SFID = 0x80;
    private static final int ONE_RECORD = 4;
    private static final int TO_THE_END = 5;

    private final FileSystem tree;

    Contents(FileSystem tree) {
        this.tree = tree;
    }

    byte[] readBinary(Request request) {
        ElementaryFile file = binaryFile(request, MAY_READ, GROUP_READ);
        int offset = offset(request.apdu, file);
        int wanted = request.apdu.le() == 0 ? file.recordSize - offset : request.apdu.le();
        Refused.unless(request.apdu.hasLe() && offset + wanted <= file.recordSize, StatusWord.WRONG_LENGTH);
        return Arrays.copyOfRange(file.record(1), offset, offset + wanted);
    }

    byte[] updateBinary(Request request) {
        ElementaryFile file = binaryFile(request, MAY_UPDATE, GROUP_UPDATE);
        Refused.unless(file.fid != FileSystem.ID_INFO_FID, StatusWord.SECURITY_NOT_SATISFIED);
        int offset = offset(request.apdu, file);
        byte[] data = request.apdu.data();
        Refused.unless(data.length > 0 && offset + data.length <= file.recordSize, StatusWord.WRONG_LENGTH);
        tree.change(file.transactional(), () -> System.arraycopy(data, 0, file.record(1), offset, data.length));
        return NOTHING;
    }

    byte[] readRecord(Request request) {
        ElementaryFile file = recordFile(request, MAY_READ, GROUP_READ, ONE_RECORD, TO_THE_END);
        byte[] read = file.record(request.apdu.p1());
        if ((request.apdu.p2() & 7) == TO_THE_END) {
            read = Fields.join(
                    file.records.stream().skip(request.apdu.p1() - 1L).toArray(byte[][]::new));
        }
        Refused.unless(
                request.apdu.hasLe() && (request.apdu.le() == 0 || request.apdu.le() == read.length),
                StatusWord.WRONG_LENGTH);
        return read;
    }

    byte[] updateRecord(Request request) {
        ElementaryFile file = recordFile(request, MAY_UPDATE, GROUP_UPDATE, ONE_RECORD);
        byte[] record = file.record(request.apdu.p1());
        byte[] data = wholeRecord(request, file);
        tree.change(file.transactional(), () -> System.arraycopy(data, 0, record, 0, data.length));
        return NOTHING;
    }

    byte[] appendRecord(Request request) {
        ElementaryFile file = recordFile(request, MAY_UPDATE, GROUP_UPDATE, 0);
        Refused.unless(file.kind == ElementaryFile.CYCLIC, Refused.WRONG_FILE_TYPE);
        byte[] data = wholeRecord(request, file);
        tree.change(file.transactional(), () -> {
            file.records.add(0, data);
            if (file.records.size() > file.capacity) {
                file.records.remove(file.capacity);
            }
        });
        return NOTHING;
    }

    byte[] readValue(Request request) {
        return Arrays.copyOf(valueRecord(request, MAY_READ, GROUP_READ), StandIn.VALUE_LENGTH);
    }

    byte[] changeValue(Request request, boolean increase) {
        byte[] record = valueRecord(request, increase ? StandIn.MAY_INCREASE : StandIn.MAY_DECREASE, GROUP_UPDATE);
        Fields in = request.fields();
        long amount = in.number(StandIn.VALUE_LENGTH);
        in.end();
        Refused.unless(amount >= 0, StatusWord.WRONG_DATA);
        Fields stored = new Fields(record);
        long value = tree.pendingValues.getOrDefault(record, (long) stored.number(StandIn.VALUE_LENGTH));
        long result = increase ? value + amount : value - amount;
        Refused.unless(
                result >= stored.number(StandIn.VALUE_LENGTH) && result <= stored.number(StandIn.VALUE_LENGTH),
                StatusWord.CONDITIONS_NOT_SATISFIED);
        boolean deferred = tree.selectedFile().transactional();
        tree.change(deferred, () -> ByteBuffer.wrap(record).putInt((int) result));
        if (deferred) {
            tree.pendingValues.put(record, result);
        }
        return NOTHING;
    }

    private byte[] valueRecord(Request request, int right, int group) {
        ElementaryFile file = recordFile(request, right, group, ONE_RECORD);
        Refused.unless(file.kind == ElementaryFile.VALUE, Refused.WRONG_FILE_TYPE);
        return file.record(request.apdu.p1());
    }

    private ElementaryFile binaryFile(Request request, int right, int group) {
        int p1 = request.apdu.p1();
        ElementaryFile file = select((p1 & BY_SFID) == 0 ? 0 : p1 & ~BY_SFID);
        Refused.unless(file.kind == ElementaryFile.BINARY, Refused.WRONG_FILE_TYPE);
        tree.require(file.rules, right, group, request);
        return file;
    }

    private ElementaryFile recordFile(Request request, int right, int group, int... addressing) {
        int p2 = request.apdu.p2();
        Refused.unless(IntStream.of(addressing).anyMatch(form -> form == (p2 & 7)), StatusWord.WRONG_PARAMETERS);
        ElementaryFile file = select(p2 >> 3);
        Refused.unless(file.kind != ElementaryFile.BINARY && file.kind != ElementaryFile.KEYS, Refused.WRONG_FILE_TYPE);
        tree.require(file.rules, right, group, request);
        return file;
    }

    private ElementaryFile select(int sfid) {
        if (sfid != 0) {
            tree.file = tree.folder.bySfid(sfid);
        }
        return tree.selectedFile();
    }

    private static int offset(Apdu apdu, ElementaryFile file) {
        int offset = (apdu.p1() & BY_SFID) == 0 ? apdu.p1() << 8 | apdu.p2() : apdu.p2();
        Refused.unless(offset < file.recordSize, StatusWord.WRONG_PARAMETERS);
        return offset;
    }

    private static byte[] wholeRecord(Request request, ElementaryFile file) {
        byte[] data = request.apdu.data();
        Refused.unless(data.length == file.recordSize, StatusWord.WRONG_LENGTH);
        return data;
    }
}
