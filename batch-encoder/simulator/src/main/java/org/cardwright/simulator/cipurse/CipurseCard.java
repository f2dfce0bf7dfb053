package org.cardwright.simulator.cipurse;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/**
 * A CIPURSE card: authentication, secure messaging and selection. A command in the clear ends the secure channel, and
 * so does a wrong MAC, which gets a bare status; any other refusal is protected as the command asked.
 */
sealed class CipurseCard extends SimulatedCard permits SimulatedCipurseSam {
    private static final int SELECT = 0x00A4;
    private static final int GET_CHALLENGE = 0x0084;
    private static final int MUTUAL_AUTHENTICATE = 0x0082;
    private static final int CREATE_FILE = 0x00E0;
    private static final int DELETE_FILE = 0x00E4;
    private static final int FORMAT_ALL = 0x80FC;
    private static final int ACTIVATE = 0x0044;
    private static final int DEACTIVATE = 0x0004;
    private static final int READ_FILE_ATTRIBUTES = 0x80CE;
    private static final int UPDATE_FILE_ATTRIBUTES = 0x80DE;
    private static final int UPDATE_KEY = 0x8052;
    private static final int UPDATE_KEY_ATTRIBUTES = 0x804E;
    private static final int READ_BINARY = 0x00B0;
    private static final int UPDATE_BINARY = 0x00D6;
    private static final int READ_RECORD = 0x00B2;
    private static final int UPDATE_RECORD = 0x00DC;
    private static final int APPEND_RECORD = 0x00E2;
    private static final int READ_VALUE = 0x8034;
    private static final int INCREASE_VALUE = 0x8032;
    private static final int DECREASE_VALUE = 0x8030;
    private static final int PERFORM_TRANSACTION = 0x807E;
    private static final int CANCEL_TRANSACTION = 0x807C;
    private static final Set<Integer> WHILE_DEACTIVATED =
            Set.of(SELECT, GET_CHALLENGE, MUTUAL_AUTHENTICATE, ACTIVATE, DELETE_FILE, READ_FILE_ATTRIBUTES);
    private static final int CLA_PROPRIETARY = 0x80;
    private static final int BY_AID = 0x04;
    private static final int[] MAX_ANSWER_BY_MODE = {256, 248, 249};

    final FileSystem tree;
    private final Administration administration;
    private final Contents contents;
    private byte @Nullable [] challenge;
    private @Nullable SecureChannel channel;

    CipurseCard(String chip, byte[] uid, CipurseProfile profile) {
        this(chip, uid, profile, 1);
    }

    CipurseCard(String chip, byte[] uid, CipurseProfile profile, int masterKeys) {
        super(chip, uid);
        tree = new FileSystem(profile, masterKeys, uid.clone(), () -> memoryWritten());
        administration = new Administration(tree);
        contents = new Contents(tree);
    }

    @Override
    public byte[] atr() {
        return HexFormat.of().parseHex(StandIn.CARD_ATR);
    }

    @Override
    public void reset() {
        tree.select(tree.master);
        challenge = null;
        channel = null;
    }

    @Override
    public void save(StateWriter out) {
        tree.save(out);
    }

    @Override
    public void load(StateReader in) {
        tree.load(in);
    }

    @Override
    protected final byte[] process(byte[] command) {
        try {
            Apdu apdu = Apdu.parse(command).orElseThrow(() -> new Refused(StatusWord.WRONG_LENGTH));
            Refused.unless((apdu.cla() & ~(CLA_PROPRIETARY | Request.SECURE_CLASS)) == 0, StatusWord.UNKNOWN_CLASS);
            if ((apdu.cla() & Request.SECURE_CLASS) != 0) {
                return processProtected(apdu);
            }
            endChannel();
            return StatusWord.answer(run(new Request(apdu, 0)), StatusWord.SUCCESS);
        } catch (Refused refused) {
            endChannel();
            return StatusWord.answer(refused.status);
        }
    }

    /** Returns the answer's data, or refuses. */
    byte[] execute(Request request) {
        return switch (request.code()) {
            case SELECT -> select(request);
            case CREATE_FILE -> administration.createFile(request);
            case DELETE_FILE -> delete(request);
            case FORMAT_ALL -> administration.formatAll(request);
            case ACTIVATE, DEACTIVATE -> administration.setActive(request, request.code() == ACTIVATE);
            case READ_FILE_ATTRIBUTES -> administration.readAttributes(request);
            case UPDATE_FILE_ATTRIBUTES -> administration.updateAttributes(request);
            case UPDATE_KEY -> administration.updateKey(request);
            case UPDATE_KEY_ATTRIBUTES -> administration.updateKeyAttributes(request);
            case PERFORM_TRANSACTION, CANCEL_TRANSACTION ->
                administration.endTransaction(request.code() == PERFORM_TRANSACTION);
            case READ_BINARY -> contents.readBinary(request);
            case UPDATE_BINARY -> contents.updateBinary(request);
            case READ_RECORD -> contents.readRecord(request);
            case UPDATE_RECORD -> contents.updateRecord(request);
            case APPEND_RECORD -> contents.appendRecord(request);
            case READ_VALUE -> contents.readValue(request);
            case INCREASE_VALUE, DECREASE_VALUE -> contents.changeValue(request, request.code() == INCREASE_VALUE);
            default -> throw new Refused(StatusWord.UNKNOWN_INSTRUCTION);
        };
    }

    private byte[] processProtected(Apdu apdu) {
        SecureChannel open = channel;
        if (open == null || tree.keyNumber == 0) {
            throw new Refused(Refused.WRONG_PROOF);
        }
        Request request = open.openCommand(apdu);
        try {
            return open.sealAnswer(run(request), StatusWord.SUCCESS, request.smi);
        } catch (Refused refused) {
            return open.sealAnswer(Fields.NOTHING, refused.status, request.smi);
        }
    }

    private byte[] run(Request request) {
        byte[] fresh = challenge;
        challenge = null;
        Refused.unless(
                tree.folder.active || WHILE_DEACTIVATED.contains(request.code()), StatusWord.CONDITIONS_NOT_SATISFIED);
        byte[] data =
                switch (request.code()) {
                    case GET_CHALLENGE -> getChallenge(request);
                    case MUTUAL_AUTHENTICATE -> authenticate(request, fresh);
                    default -> execute(request);
                };
        Refused.unless(data.length <= MAX_ANSWER_BY_MODE[Request.answerMode(request.smi)], StatusWord.WRONG_LENGTH);
        return data;
    }

    /** What waited for a commit is lost with the channel in which it was asked for. */
    private void endChannel() {
        if (channel != null) {
            tree.cancel();
        }
        channel = null;
        tree.keyNumber = 0;
    }

    private byte[] getChallenge(Request request) {
        request.fields().end();
        Refused.unless(request.apdu.le() == Handshake.RANDOM_LENGTH, StatusWord.WRONG_LENGTH);
        byte[] fresh = random(Handshake.RANDOM_LENGTH);
        challenge = fresh;
        return fresh;
    }

    private byte[] authenticate(Request request, byte @Nullable [] fresh) {
        if (fresh == null) {
            throw new Refused(StatusWord.CONDITIONS_NOT_SATISFIED);
        }
        Key key = tree.folder.key(request.apdu.p2());
        Refused.unless(!key.has(Key.INVALID), Refused.KEY_UNUSABLE);
        Fields in = request.fields();
        byte[] proof = in.take(Crypto.BLOCK);
        Handshake handshake = new Handshake(key.value, fresh, in.take(Handshake.RANDOM_LENGTH));
        in.end();
        Refused.unless(Arrays.equals(proof, handshake.terminalProof), Refused.WRONG_PROOF);
        channel = handshake.channel;
        tree.keyNumber = request.apdu.p2();
        return handshake.cardProof;
    }

    private byte[] select(Request request) {
        locate(request);
        Refused.unless(tree.folder.active, Refused.DEACTIVATED);
        return Fields.NOTHING;
    }

    private byte[] delete(Request request) {
        if (request.apdu.data().length > 0) {
            locate(request);
        }
        return administration.deleteFile(request);
    }

    private void locate(Request request) {
        byte[] name = request.apdu.data();
        Refused.unless(request.apdu.p1() == 0 || request.apdu.p1() == BY_AID, StatusWord.WRONG_PARAMETERS);
        if (request.apdu.p1() == BY_AID) {
            selectFolder(folder -> Arrays.equals(folder.aid, name));
            return;
        }
        Refused.unless(name.length == 0 || name.length == 2, StatusWord.WRONG_LENGTH);
        int fid = name.length == 0 ? Folder.MASTER_FID : request.fields().number(2);
        tree.folder
                .file(fid)
                .ifPresentOrElse(file -> tree.file = file, () -> selectFolder(folder -> folder.fid == fid));
    }

    private void selectFolder(Predicate<Folder> wanted) {
        tree.select(Stream.concat(Stream.of(tree.master), tree.applications.stream())
                .filter(wanted)
                .findFirst()
                .orElseThrow(() -> new Refused(StatusWord.FILE_NOT_FOUND)));
    }
}
