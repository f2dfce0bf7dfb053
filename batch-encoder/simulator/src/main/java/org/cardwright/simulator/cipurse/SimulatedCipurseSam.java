package org.cardwright.simulator.cipurse;

import static org.cardwright.simulator.cipurse.Fields.NOTHING;

import java.util.Arrays;
import java.util.HexFormat;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/**
 * A CIPURSE SAM: a T-profile file system, and the commands that use the key files of its selected application. Only an
 * AES-256 key gives a clear result, and only a SAM whose use allows it loads keys into cards.
 */
public final class SimulatedCipurseSam extends CipurseCard {
    private static final int VERIFY_PASSWORD = 0x8018;
    private static final int AUTHENTICATE_SAM = 0x80A8;
    private static final int AUTHENTICATE_CBP = 0x80A6;
    private static final int GENERATE_SM_ELEMENTS = 0x8056;
    private static final int VERIFY_SM_ELEMENTS = 0x8058;
    private static final int END_SESSION = 0x805C;
    private static final int DIVERSIFY = 0x8076;
    private static final int LOAD_KEY = 0x8072;
    private static final int OUTPUT_CLEAR = 0x04;
    private static final int INTO_UPDATE_KEY = 0x13;
    private static final int UPDATE_KEY = 0x8052;
    private static final int WRONG_PASSWORD = 0x63C0;
    private static final int PASSWORD_BLOCKED = 0x6983;
    private static final int NOT_FOR_THIS_USE = 0x6900;
    private static final int NO_COMMAND = -1;

    private final KeyFiles keys = new KeyFiles(tree);
    private int triesLeft = StandIn.SAM_PASSWORD_TRIES;
    private boolean passwordVerified;
    private @Nullable Handshake begun;
    private @Nullable SecureChannel session;
    private int awaitedSmi = NO_COMMAND;

    public SimulatedCipurseSam(String chip, byte[] csn) {
        super(chip, csn, CipurseProfile.T);
    }

    @Override
    public byte[] atr() {
        return HexFormat.of().parseHex(StandIn.SAM_ATR);
    }

    @Override
    public void reset() {
        super.reset();
        passwordVerified = false;
        endSession();
    }

    @Override
    public void save(StateWriter out) {
        super.save(out);
        out.number(triesLeft);
    }

    @Override
    public void load(StateReader in) {
        super.load(in);
        triesLeft = in.number();
    }

    @Override
    protected boolean contactless() {
        return false;
    }

    @Override
    byte[] execute(Request request) {
        return switch (request.code()) {
            case LOAD_KEY -> keys.load(request);
            case VERIFY_PASSWORD -> verifyPassword(request.apdu.data());
            case AUTHENTICATE_SAM -> authenticateSam(request.fields());
            case AUTHENTICATE_CBP -> authenticateCard(request.apdu.data());
            case GENERATE_SM_ELEMENTS -> generate(request.apdu.data(), request.apdu.p2());
            case VERIFY_SM_ELEMENTS -> verify(request.apdu.data());
            case END_SESSION -> endSession();
            case DIVERSIFY -> diversify(request);
            default -> super.execute(request);
        };
    }

    private byte[] verifyPassword(byte[] password) {
        ElementaryFile file = tree.folder
                .file(StandIn.SAM_PASSWORD_FID)
                .orElseThrow(() -> new Refused(StatusWord.CONDITIONS_NOT_SATISFIED));
        Refused.unless(password.length == Crypto.BLOCK, StatusWord.WRONG_LENGTH);
        Refused.unless(triesLeft > 0, PASSWORD_BLOCKED);
        passwordVerified = Arrays.equals(password, file.record(1));
        triesLeft = passwordVerified ? StandIn.SAM_PASSWORD_TRIES : triesLeft - 1;
        memoryWritten();
        Refused.unless(passwordVerified, WRONG_PASSWORD | triesLeft);
        return NOTHING;
    }

    private byte[] authenticateSam(Fields in) {
        endSession();
        int mode = in.number(1);
        byte[] master = usableKey(in.number(2), Crypto.BLOCK);
        Refused.unless(in.number(2) == 0, StatusWord.FUNCTION_NOT_SUPPORTED);
        Refused.unless(in.number(1) != 0, StatusWord.WRONG_DATA);
        byte[] challenge = in.take(Handshake.RANDOM_LENGTH);
        Refused.unless(in.number(2) == StatusWord.SUCCESS, StatusWord.WRONG_DATA);
        byte[] random = random(Handshake.RANDOM_LENGTH);
        Handshake handshake = new Handshake(derived(master, mode, in.take(in.remaining())), challenge, random);
        begun = handshake;
        return Fields.join(handshake.terminalProof, random);
    }

    private byte[] authenticateCard(byte[] answer) {
        Handshake handshake = begun;
        endSession();
        if (handshake == null) {
            throw new Refused(StatusWord.CONDITIONS_NOT_SATISFIED);
        }
        Refused.unless(
                Arrays.equals(answer, StatusWord.answer(handshake.cardProof, StatusWord.SUCCESS)), Refused.WRONG_PROOF);
        session = handshake.channel;
        return NOTHING;
    }

    private byte[] generate(byte[] command, int smi) {
        Refused.unless(awaitedSmi == NO_COMMAND, StatusWord.CONDITIONS_NOT_SATISFIED);
        Apdu plain = Apdu.parse(command).orElseThrow(() -> new Refused(StatusWord.WRONG_DATA));
        byte[] element = openSession().commandElement(plain, smi);
        awaitedSmi = smi;
        return element;
    }

    private byte[] verify(byte[] answer) {
        SecureChannel open = openSession();
        int smi = awaitedSmi;
        Refused.unless(smi != NO_COMMAND, StatusWord.CONDITIONS_NOT_SATISFIED);
        endSession();
        byte[] clear = open.openAnswer(answer, smi);
        session = open;
        return clear;
    }

    private byte[] diversify(Request request) {
        Fields in = request.fields();
        if (request.apdu.p1() == OUTPUT_CLEAR) {
            byte[] master = usableKey(in.number(2), 2 * Crypto.BLOCK);
            int mode = in.number(1);
            Refused.unless(mode != 0, NOT_FOR_THIS_USE);
            byte[] key = derived(master, mode, in.take(in.remaining()));
            return Fields.join(key, Crypto.kvv(key));
        }
        Refused.unless(request.apdu.p1() == INTO_UPDATE_KEY, StatusWord.FUNCTION_NOT_SUPPORTED);
        int use = tree.folder
                .file(StandIn.SAM_USE_FID)
                .map(file -> file.record(1)[0])
                .orElse((byte) 0);
        Refused.unless(
                (use & StandIn.SAM_MAY_PERSONALIZE) != 0 && Request.commandMode(request.apdu.p2()) == Request.ENC,
                NOT_FOR_THIS_USE);
        byte[] header = in.take(4);
        Refused.unless(new Fields(header).number(2) == UPDATE_KEY && in.number(1) == 0, StatusWord.WRONG_DATA);
        byte[] info = in.take(3);
        byte[] diversifier = in.take(Crypto.BLOCK);
        byte[] key = derived(usableKey(in.number(2), Crypto.BLOCK), in.number(1), diversifier);
        Refused.unless(in.number(1) == 0 && in.remaining() == 0, StatusWord.WRONG_DATA);
        byte[] data = Fields.join(info, key, Crypto.kvv(key));
        return generate(Fields.join(header, Fields.bytes(data.length, 1), data), request.apdu.p2());
    }

    private byte[] usableKey(int keyId, int length) {
        Refused.unless(
                passwordVerified || tree.folder.file(StandIn.SAM_PASSWORD_FID).isEmpty(),
                StatusWord.SECURITY_NOT_SATISFIED);
        byte[] key = keys.find(keyId);
        Refused.unless(key.length == length, NOT_FOR_THIS_USE);
        return key;
    }

    private static byte[] derived(byte[] master, int mode, byte[] diversifier) {
        Refused.unless(mode == 0 || (mode == 1 && diversifier.length == Crypto.BLOCK), StatusWord.WRONG_DATA);
        return mode == 0 ? master : Crypto.oneWay(master, diversifier);
    }

    private SecureChannel openSession() {
        if (session == null) {
            throw new Refused(StatusWord.CONDITIONS_NOT_SATISFIED);
        }
        return session;
    }

    private byte[] endSession() {
        begun = null;
        session = null;
        awaitedSmi = NO_COMMAND;
        return NOTHING;
    }
}
