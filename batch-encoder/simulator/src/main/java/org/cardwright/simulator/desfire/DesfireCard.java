package org.cardwright.simulator.desfire;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.OriginalitySigner;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/** A DESFire card. It unwraps native commands, joins and cuts their frames, and forgets its session at any error. */
public final class DesfireCard extends SimulatedCard {
    /** Batch number, week and year. */
    static final String SAMPLE_PRODUCTION = "00000000000126";

    private static final byte[] ATR = HexFormat.of().parseHex("3B8180018080");
    private static final int CLA_NATIVE = 0x90;
    private static final int CLA_ISO = 0x00;
    private static final int INS_ISO_SELECT = 0xA4;
    private static final int SELECT_BY_NAME = 0x04;
    private static final int NATIVE_STATUS = 0x9100;
    private static final int MORE_FRAMES = 0xAF;
    private static final int SIGNATURE_FOLLOWS = 0x90;
    private static final int MAX_COMMAND_FRAME = 55;
    private static final byte RANDOM_ID_MARK = 0x08;

    private final DesfireModel model;
    private final byte[] production;
    private final Memory memory;
    private final Session session;
    private final CardCommands card;
    private final KeyCommands keys;
    private final FileCommands files;
    private final DataCommands data;
    private @Nullable Function<byte[], Answer> awaitingFrame;
    private byte @Nullable [] randomId;

    DesfireCard(String chip, byte[] uid, DesfireModel model, String production) {
        super(chip, uid);
        this.model = model;
        this.production = HexFormat.of().parseHex(production);
        memory = new Memory(model.capacity);
        session = new Session(memory, this::memoryWritten);
        card = new CardCommands(session, model);
        keys = new KeyCommands(session);
        files = new FileCommands(session, model);
        data = new DataCommands(session, uid());
    }

    /** For replaying an example that gives session keys and no authentication. */
    Session session() {
        return session;
    }

    @Override
    public byte[] atr() {
        return memory.ats.length == 0 ? ATR.clone() : atrOf(memory.ats);
    }

    /** As PC/SC part 3 makes it up from the historical bytes, which follow the interface bytes that T0 announces. */
    private static byte[] atrOf(byte[] ats) {
        int first = ats.length < 2 ? 1 : Math.min(ats.length, 2 + Integer.bitCount(ats[1] & 0x70));
        byte[] historical = Arrays.copyOfRange(ats, first, Math.min(ats.length, first + 0x0F));
        byte[] atr = Wire.join(
                new byte[] {0x3B, (byte) (0x80 | historical.length), (byte) 0x80, 0x01}, historical, new byte[1]);
        for (int i = 1; i < atr.length - 1; i++) {
            atr[atr.length - 1] ^= atr[i];
        }
        return atr;
    }

    @Override
    public void reset() {
        session.select(memory.cardLevel);
        awaitingFrame = null;
        randomId = null;
    }

    @Override
    public void save(StateWriter out) {
        memory.save(out);
    }

    @Override
    public void load(StateReader in) {
        memory.load(in);
        reset();
    }

    @Override
    protected byte[] anticollisionUid() {
        if (!memory.randomUid) {
            return uid();
        }
        if (randomId == null) {
            randomId = Wire.join(new byte[] {RANDOM_ID_MARK}, random(3));
        }
        return randomId;
    }

    @Override
    protected byte[] process(byte[] command) {
        Apdu apdu = Apdu.parse(command).orElse(null);
        if (apdu == null) {
            return StatusWord.answer(StatusWord.WRONG_LENGTH);
        }
        return switch (apdu.cla()) {
            case CLA_NATIVE -> processWrapped(apdu);
            case CLA_ISO -> StatusWord.answer(processIso(apdu));
            default -> StatusWord.answer(StatusWord.UNKNOWN_CLASS);
        };
    }

    /** Of the ISO commands, only selection by name is simulated. */
    private int processIso(Apdu apdu) {
        if (apdu.ins() != INS_ISO_SELECT) {
            return StatusWord.UNKNOWN_INSTRUCTION;
        }
        awaitingFrame = null;
        byte[] name = apdu.data();
        Optional<Application> named = memory.applications.values().stream()
                .filter(application -> name.length > 0 && Arrays.equals(application.name, name))
                .findFirst()
                .filter(application -> apdu.p1() == SELECT_BY_NAME);
        session.select(named.orElse(session.selected()));
        return named.isPresent() ? StatusWord.SUCCESS : StatusWord.FILE_NOT_FOUND;
    }

    private byte[] processWrapped(Apdu apdu) {
        if (apdu.p1() != 0 || apdu.p2() != 0) {
            return StatusWord.answer(StatusWord.WRONG_PARAMETERS);
        }
        if (!apdu.hasLe() || apdu.le() != 0) {
            return StatusWord.answer(StatusWord.WRONG_LENGTH);
        }
        try {
            Answer answer = processFrame(apdu.ins(), apdu.data());
            awaitingFrame = answer.next;
            int success = apdu.ins() == Instruction.READ_SIGNATURE.code ? SIGNATURE_FOLLOWS : 0;
            return StatusWord.answer(answer.data, NATIVE_STATUS | (awaitingFrame == null ? success : MORE_FRAMES));
        } catch (Status.Refused refused) {
            awaitingFrame = null;
            session.select(session.selected());
            return StatusWord.answer(NATIVE_STATUS | refused.status.code);
        }
    }

    private Answer processFrame(int ins, byte[] frame) {
        Status.WRONG_LENGTH.unless(frame.length <= MAX_COMMAND_FRAME);
        if (awaitingFrame == null) {
            return execute(new Command(ins, frame));
        }
        Status.COMMAND_ABORTED.unless(ins == MORE_FRAMES);
        return awaitingFrame.apply(frame);
    }

    private Answer execute(Command command) {
        return switch (Instruction.of(command.ins, model)) {
            case AUTHENTICATE, AUTHENTICATE_ISO, AUTHENTICATE_AES ->
                Authentication.begin(session, command, this::random);
            case AUTHENTICATE_EV2_FIRST -> Ev2Authentication.first(session, command, this::random);
            case AUTHENTICATE_EV2_NON_FIRST -> Ev2Authentication.nonFirst(session, command, this::random);
            case READ_SIGNATURE -> readSignature(command);
            case GET_VERSION -> getVersion(command);
            case GET_CARD_UID -> getCardUid(command);
            case SELECT_APPLICATION -> card.selectApplication(command);
            case GET_APPLICATION_IDS -> card.getApplicationIds(command);
            case GET_DF_NAMES -> card.getDfNames(command);
            case CREATE_APPLICATION -> card.createApplication(command);
            case DELETE_APPLICATION -> card.deleteApplication(command);
            case FORMAT -> card.format(command);
            case FREE_MEMORY -> card.freeMemory(command);
            case SET_CONFIGURATION -> card.setConfiguration(command);
            case GET_KEY_SETTINGS -> keys.getKeySettings(command);
            case CHANGE_KEY_SETTINGS -> keys.changeKeySettings(command);
            case GET_KEY_VERSION -> keys.getKeyVersion(command);
            case CHANGE_KEY -> keys.changeKey(command);
            case GET_FILE_IDS -> files.getFileIds(command);
            case GET_ISO_FILE_IDS -> files.getIsoFileIds(command);
            case GET_FILE_SETTINGS -> files.getFileSettings(command);
            case CHANGE_FILE_SETTINGS -> files.changeFileSettings(command);
            case CREATE_STANDARD_FILE -> files.createFile(command, CardFile.STANDARD);
            case CREATE_BACKUP_FILE -> files.createFile(command, CardFile.BACKUP);
            case CREATE_VALUE_FILE -> files.createFile(command, CardFile.VALUE);
            case CREATE_LINEAR_FILE -> files.createFile(command, CardFile.LINEAR);
            case CREATE_CYCLIC_FILE -> files.createFile(command, CardFile.CYCLIC);
            case CREATE_TRANSACTION_MAC_FILE -> files.createTransactionMacFile(command);
            case READ_DATA_UNCHAINED -> inOneFrame(data.readData(command));
            case WRITE_DATA_UNCHAINED -> complete(data.writeData(command));
            case DELETE_FILE -> files.deleteFile(command);
            case READ_DATA -> data.readData(command);
            case WRITE_DATA -> data.writeData(command);
            case GET_VALUE -> data.getValue(command);
            case CREDIT -> data.credit(command);
            case DEBIT -> data.debit(command);
            case LIMITED_CREDIT -> data.limitedCredit(command);
            case WRITE_RECORD -> data.writeRecord(command);
            case READ_RECORDS -> data.readRecords(command);
            case CLEAR_RECORD_FILE -> data.clearRecordFile(command);
            case COMMIT -> data.commit(command);
            case ABORT -> data.abort(command);
        };
    }

    private Answer getVersion(Command command) {
        session.accept(command);
        byte[] shownUid = memory.randomUid ? new byte[uid().length] : uid();
        return session.answerInParts(
                List.of(model.hardwareVersion(), model.softwareVersion(), Wire.join(shownUid, production)));
    }

    /** Only the form before authentication is simulated, and that would betray a card with a random UID. */
    private Answer readSignature(Command command) {
        Status.BAD_PARAMETER.unless(command.number(1) == 0);
        Status.PERMISSION_DENIED.unless(!session.isAuthenticated());
        session.accept(command);
        Status.AUTHENTICATION_ERROR.unless(!memory.randomUid);
        return Answer.last(
                OriginalitySigner.DESFIRE.sign(model == DesfireModel.COUNTERFEIT ? new byte[uid().length] : uid()));
    }

    /** These commands leave chaining to ISO 14443-4, which the reader hides. */
    private static Answer inOneFrame(Answer answer) {
        return answer.next == null
                ? answer
                : Answer.last(Wire.join(answer.data, inOneFrame(answer.next.apply(Wire.NOTHING)).data));
    }

    private static Answer complete(Answer answer) {
        Status.WRONG_LENGTH.unless(answer.next == null);
        return answer;
    }

    private Answer getCardUid(Command command) {
        session.accept(command, Mode.ENCIPHERED);
        return session.messaging().seal(uid(), Mode.ENCIPHERED, false);
    }
}
