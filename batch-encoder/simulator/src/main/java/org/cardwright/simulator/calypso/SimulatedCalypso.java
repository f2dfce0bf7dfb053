package org.cardwright.simulator.calypso;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/** A Calypso Prime revision 3.1 card as its maker delivers it: the files in place, and the null key everywhere. */
public final class SimulatedCalypso extends SimulatedCard {
    /** The startup code of a 430-byte session buffer. */
    public static final int USUAL_BUFFER = 0x0A;

    private static final int VERSION = 1;
    private static final int SELECT = 0xA4;
    private static final int GET_DATA = 0xCA;
    private static final int GET_CHALLENGE = 0x84;
    private static final int CHANGE_KEY = 0xD8;
    private static final int OPEN_SESSION = 0x8A;
    private static final int CLOSE_SESSION = 0x8E;
    private static final int SV_GET = 0x7C;
    private static final int BY_NAME = 0x04;
    private static final int BY_LID = 0x09;
    private static final int EF_LIST = 0xC0;
    private static final int POSTPONED = 0x6200;
    private static final int INVALIDATED = 0x6283;
    private static final int SERIAL_IN_ICC = 10;
    private static final int ICC = 0x0002;

    private CardMemory memory = new CardMemory();
    private int selected;
    private @Nullable CardSession session;
    private byte @Nullable [] challenge;
    private @Nullable StoredValue prepared;

    /** A passenger's card for Quito. */
    public SimulatedCalypso(String chip, byte[] serial) {
        super(chip, serial);
        manufacture(DirectoryOrder.QUITO, USUAL_BUFFER);
    }

    /** Does what the maker does with commands of its own, which are not public. Buffer codes go from 06 to 0F. */
    public void manufacture(List<DirectoryOrder> structure, int bufferCode) {
        memory = new CardMemory();
        memory.bufferCode = bufferCode;
        structure.forEach(order -> memory.directories.add(new Directory(order)));
        memory.byLid(DirectoryOrder.MASTER_FILE).stream()
                .flatMap(master -> master.files.stream())
                .filter(file -> file.order.lid() == ICC && file.order.size() >= SERIAL_IN_ICC + 8)
                .forEach(icc -> icc.update(1, Wire.join(new byte[SERIAL_IN_ICC], uid())));
        reset();
    }

    /** Puts the maker's key, diversified, in place of the null key as key 1 of every application. */
    public void deliverUnder(int kif, int kvc, byte[] masterValue) {
        Key key = new Key(kif, kvc, new byte[0], StandIn.diversify(masterValue, uid()));
        memory.directories.forEach(directory -> directory.keys.set(0, key));
    }

    /** What a PC/SC reader makes up for a type B card. */
    @Override
    public byte[] atr() {
        return HexFormat.of().parseHex("3B8880010000000000718100F9");
    }

    @Override
    public void reset() {
        selected = 0;
        session = null;
        challenge = null;
        prepared = null;
    }

    @Override
    public void save(StateWriter out) {
        memory.save(out.version(VERSION));
    }

    @Override
    public void load(StateReader in) {
        in.version(VERSION);
        memory = CardMemory.load(in);
    }

    /** A type B card shows a 4-byte PUPI, which is not its serial. */
    @Override
    protected byte[] anticollisionUid() {
        return Wire.cut(uid(), 4, 4);
    }

    @Override
    protected byte[] process(byte[] command) {
        Apdu apdu = Apdu.parse(command).orElse(null);
        if (apdu == null) {
            return StatusWord.answer(StatusWord.WRONG_LENGTH);
        }
        CardSession before = session;
        byte[] answer;
        try {
            Refused.unless(apdu.cla() == 0, StatusWord.UNKNOWN_CLASS);
            answer = execute(apdu);
        } catch (Refused refused) {
            answer = refused.answer();
        }
        if (before != null && session != null) {
            boolean losesLe = apdu.hasLe() && apdu.data().length > 0;
            before.digest.add(losesLe ? Arrays.copyOf(command, command.length - 1) : command);
            before.digest.add(answer);
        }
        return answer;
    }

    private byte[] execute(Apdu apdu) {
        byte[] pendingChallenge = challenge;
        StoredValue pendingValue = prepared;
        challenge = null;
        prepared = null;
        return switch (apdu.ins()) {
            case SELECT -> apdu.p1() == BY_NAME ? selectApplication(apdu) : selectFile(apdu);
            case GET_DATA -> listFiles(apdu);
            case GET_CHALLENGE -> giveChallenge(apdu);
            case CHANGE_KEY -> changeKey(apdu, pendingChallenge);
            case OPEN_SESSION -> openSession(apdu);
            case CLOSE_SESSION -> closeSession(apdu);
            case SV_GET -> svGet(apdu);
            case StoredValue.RELOAD, StoredValue.DEBIT -> changeValue(apdu, pendingValue);
            case FileCommands.READ -> Wire.success(files().read(apdu));
            case FileCommands.UPDATE,
                    FileCommands.WRITE,
                    FileCommands.APPEND,
                    FileCommands.INCREASE,
                    FileCommands.DECREASE,
                    FileCommands.INVALIDATE,
                    FileCommands.REHABILITATE -> changeFile(apdu);
            default -> throw new Refused(StatusWord.UNKNOWN_INSTRUCTION);
        };
    }

    private byte[] selectApplication(Apdu apdu) {
        String prefix = HexFormat.of().withUpperCase().formatHex(apdu.data());
        Refused.unless(apdu.data().length >= 5, StatusWord.WRONG_LENGTH);
        selected = IntStream.range(0, memory.directories.size())
                .filter(index -> memory.directories.get(index).aid.startsWith(prefix))
                .findFirst()
                .orElseThrow(() -> new Refused(StatusWord.FILE_NOT_FOUND));
        session = null;
        Directory directory = directory();
        int type = memory.byLid(DirectoryOrder.STORED_VALUE).isPresent() ? 0x23 : 0x21;
        int structure = directory.lid == DirectoryOrder.STORED_VALUE ? 0x20 : 0x05;
        byte[] startup = Wire.of(memory.bufferCode, 0x3C, type, structure, 0x14, 0x10, 0x01);
        byte[] fci = Wire.tagged(
                0x6F,
                Wire.tagged(0x84, HexFormat.of().parseHex(directory.aid)),
                Wire.tagged(0xA5, Wire.tagged(0xBF0C, Wire.tagged(0xC7, uid()), Wire.tagged(0x53, startup))));
        return StatusWord.answer(fci, directory.invalidated ? INVALIDATED : StatusWord.SUCCESS);
    }

    private byte[] selectFile(Apdu apdu) {
        Refused.unless(apdu.p1() == BY_LID && apdu.p2() == 0, Refused.CARD_PARAMETERS);
        int lid = Wire.unsigned(Refused.unlessLength(apdu, 2), 0, 2);
        Directory directory = directory();
        boolean itself = lid == 0 || lid == directory.lid;
        return Wire.success(Wire.tagged(
                0x85, itself ? directory.header() : directory.byLid(lid).header()));
    }

    private byte[] listFiles(Apdu apdu) {
        Refused.unless(apdu.p1() == 0 && apdu.p2() == EF_LIST, Refused.NO_SUCH_OBJECT);
        return Wire.success(Wire.tagged(
                EF_LIST, directory().files.stream().map(RecordFile::listEntry).toArray(byte[][]::new)));
    }

    private byte[] giveChallenge(Apdu apdu) {
        Refused.unless(apdu.le() == 8, StatusWord.WRONG_LENGTH);
        challenge = random(8);
        return Wire.success(challenge);
    }

    private byte[] changeKey(Apdu apdu, byte @Nullable [] pendingChallenge) {
        Directory directory = directory();
        Refused.unless(session == null && !directory.invalidated, StatusWord.CONDITIONS_NOT_SATISFIED);
        Refused.unless(apdu.p1() == 0 && apdu.p2() >= 1 && apdu.p2() <= 3, Refused.CARD_PARAMETERS);
        byte[] cryptogram = Refused.unlessLength(apdu, 0x20);
        if (pendingChallenge == null) {
            throw new Refused(StatusWord.SECURITY_NOT_SATISFIED);
        }
        byte[] content =
                StandIn.open(directory.key(1).value, "card key", Wire.join(uid(), pendingChallenge), cryptogram);
        directory.keys.set(
                apdu.p2() - 1,
                new Key(content[0] & 0xFF, content[1] & 0xFF, new byte[0], Wire.cut(content, 2, StandIn.KEY_LENGTH)));
        memoryWritten();
        return Wire.success();
    }

    private byte[] openSession(Apdu apdu) {
        Refused.unless(session == null, StatusWord.CONDITIONS_NOT_SATISFIED);
        Refused.unless((apdu.p2() & 7) == 1, Refused.CARD_PARAMETERS);
        byte[] samChallenge = Refused.unlessLength(apdu, 4);
        int keyIndex = apdu.p1() & 7;
        Key key = directory().key(keyIndex);
        int number = apdu.p1() >> 3;
        byte[] record = new byte[0];
        if (number != 0) {
            RecordFile file = directory().bySfi(apdu.p2() >> 3);
            file.access().require(AccessRules.READ, keyIndex);
            record = file.record(number);
        }
        Refused.unless(memory.sessionsLeft > 0, Refused.COUNTER_SPENT);
        memory.sessionsLeft--;
        memoryWritten();
        byte[] answer = Wire.join(
                Wire.number(memory.sessionsLeft, 3), random(1), Wire.of(0, key.kif, key.kvc, record.length), record);
        session = new CardSession(keyIndex, memory.copy(), new SessionDigest(key.value, samChallenge, answer));
        return Wire.success(answer);
    }

    private byte[] closeSession(Apdu apdu) {
        CardSession closing = session;
        if (closing == null) {
            throw new Refused(StatusWord.CONDITIONS_NOT_SATISFIED);
        }
        session = null;
        if (apdu.data().length == 0) {
            return Wire.success();
        }
        Refused.unless(Arrays.equals(Refused.unlessLength(apdu, 4), closing.digest.samMac()), Refused.WRONG_PROOF);
        memory = closing.draft;
        memoryWritten();
        return Wire.success(closing.postponed, closing.digest.cardMac());
    }

    private byte[] svGet(Apdu apdu) {
        Refused.unless(session == null || session.postponed.length == 0, StatusWord.CONDITIONS_NOT_SATISFIED);
        prepared = new StoredValue(current(), apdu, random(2));
        return Wire.success(prepared.answer());
    }

    private byte[] changeValue(Apdu apdu, @Nullable StoredValue pending) {
        if (pending == null || directory().invalidated) {
            throw new Refused(StatusWord.CONDITIONS_NOT_SATISFIED);
        }
        spend(apdu);
        byte[] signature = pending.apply(apdu);
        memoryWritten();
        if (session == null) {
            return Wire.success(signature);
        }
        session.postponed = Wire.join(Wire.of(1 + signature.length), signature);
        return StatusWord.answer(POSTPONED);
    }

    private byte[] changeFile(Apdu apdu) {
        spend(apdu);
        byte[] answer = files().change(apdu);
        memoryWritten();
        return Wire.success(answer);
    }

    private void spend(Apdu apdu) {
        if (session != null) {
            session.spend(apdu.data().length);
        }
    }

    private FileCommands files() {
        return new FileCommands(directory(), session == null ? 0 : session.keyIndex);
    }

    private Directory directory() {
        return current().directories.get(selected);
    }

    private CardMemory current() {
        return session == null ? memory : session.draft;
    }
}
