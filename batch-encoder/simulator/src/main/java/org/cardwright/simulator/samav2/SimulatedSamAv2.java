package org.cardwright.simulator.samav2;

import java.util.HexFormat;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/**
 * A MIFARE SAM AV2, delivered in AV1 mode, or a SAM AV3, delivered unactivated. Stand-ins: the AV3 has the AV2's ATR;
 * entries and counters can be read, and card keys used, without host
 * authentication, as recordings of the SAM AV3 show for the latter.
 */
public final class SimulatedSamAv2 extends SimulatedCard {
    private static final byte[] ATR =
            HexFormat.of().parseHex("3BDF18FF81F1FE43003F0383" + "4D494641524520506C75732053414D" + "3B");
    private static final int CLA = 0x80;
    private static final int MORE_PARTS = 0x90AF;
    private static final int AV1_MODE = 0xA1;
    private static final int AV2_MODE = 0xA2;
    private static final int AV3_DELIVERED = 0x03;
    private static final int AV3_ACTIVATED = 0xA3;

    private static final int GET_VERSION = 0x60;
    private static final int AUTHENTICATE_HOST = 0xA4;
    private static final int LOCK_UNLOCK = 0x10;
    private static final int KILL_AUTHENTICATION = 0xCA;
    private static final int GET_KEY_ENTRY = 0x64;
    private static final int CHANGE_KEY_ENTRY = 0xC1;
    private static final int GET_KUC_ENTRY = 0x6C;
    private static final int CHANGE_KUC_ENTRY = 0xCC;
    private static final int AUTHENTICATE_PICC = 0x0A;
    private static final int CHANGE_KEY_PICC = 0xC4;
    private static final int GENERATE_MAC = 0x7C;
    private static final int VERIFY_MAC = 0x5C;
    private static final int ENCIPHER_DATA = 0xED;
    private static final int DECIPHER_DATA = 0xDD;
    private static final int DUMP_SESSION_KEY = 0xD5;
    private static final int DUMP_SECRET_KEY = 0xD6;

    private final SamMemory memory;
    private final HostCommands host;
    private final CardCommands cards;
    private Outcome.@Nullable Part pending;
    private int pendingInstruction;

    public SimulatedSamAv2(String chip, byte[] uid) {
        this(chip, uid, false);
    }

    private SimulatedSamAv2(String chip, byte[] uid, boolean av3) {
        super(chip, uid);
        memory = new SamMemory(av3, this::memoryWritten);
        host = new HostCommands(memory, this::random);
        cards = new CardCommands(memory, this::random);
    }

    public static SimulatedSamAv2 av3(String chip, byte[] uid) {
        return new SimulatedSamAv2(chip, uid, true);
    }

    @Override
    public byte[] atr() {
        return ATR.clone();
    }

    @Override
    protected boolean contactless() {
        return false;
    }

    @Override
    public void reset() {
        pending = null;
        host.endSession();
        cards.endSession();
    }

    @Override
    public void save(StateWriter out) {
        memory.save(out);
    }

    @Override
    public void load(StateReader in) {
        memory.load(in);
    }

    @Override
    protected byte[] process(byte[] command) {
        Outcome.Part expected = pending;
        pending = null;
        try {
            Apdu apdu = Apdu.parse(command).orElseThrow(() -> new Refused(StatusWord.WRONG_LENGTH));
            Refused.unless(apdu.cla() == CLA, StatusWord.UNKNOWN_CLASS);
            Refused.unless(expected == null || apdu.ins() == pendingInstruction, Refused.BROKEN_CHAIN);
            // Stand-in: a new AuthenticateHost comes unprotected, as LockUnlock does.
            HostChannel channel = apdu.ins() == AUTHENTICATE_HOST || apdu.ins() == LOCK_UNLOCK ? null : host.channel();
            Apdu plain = channel == null ? apdu : channel.open(apdu);
            Outcome outcome = expected == null ? dispatch(plain) : expected.take(plain);
            pending = outcome.next();
            pendingInstruction = apdu.ins();
            int status = pending == null ? StatusWord.SUCCESS : MORE_PARTS;
            byte[] data = outcome.data().array();
            return StatusWord.answer(channel == null ? data : channel.seal(data, status), status);
        } catch (Refused refused) {
            // Stand-in: any error ends the host's session.
            host.endSession();
            return StatusWord.answer(refused.status());
        }
    }

    private Outcome dispatch(Apdu apdu) throws Refused {
        return switch (apdu.ins()) {
            case GET_VERSION -> read(apdu, version());
            case AUTHENTICATE_HOST -> host.authenticateHost(apdu);
            case LOCK_UNLOCK -> host.lockUnlock(apdu);
            case CHANGE_KEY_ENTRY -> host.changeKeyEntry(apdu);
            case KILL_AUTHENTICATION -> killAuthentication(apdu);
            default -> {
                Refused.unless(memory.av2(), StatusWord.CONDITIONS_NOT_SATISFIED);
                yield dispatchInAv2Mode(apdu);
            }
        };
    }

    private Outcome dispatchInAv2Mode(Apdu apdu) throws Refused {
        return switch (apdu.ins()) {
            case GET_KEY_ENTRY -> read(apdu, memory.entry(apdu.p1()).settings());
            case GET_KUC_ENTRY -> read(apdu, memory.counter(apdu.p1()));
            case CHANGE_KUC_ENTRY -> host.changeCounter(apdu);
            default -> dispatchForCards(apdu);
        };
    }

    /** Under full protection these have exceptions that rest on one source, so there they are refused, not guessed. */
    private Outcome dispatchForCards(Apdu apdu) throws Refused {
        Refused.unless(host.channel() == null, StatusWord.CONDITIONS_NOT_SATISFIED);
        return switch (apdu.ins()) {
            case AUTHENTICATE_PICC -> cards.authenticate(apdu);
            case CHANGE_KEY_PICC -> cards.changeKey(apdu);
            case GENERATE_MAC -> cards.chained(apdu, 0, 0, CardSession::generateMac);
            case VERIFY_MAC ->
                cards.chained(apdu, 0, 0, (session, message) -> {
                    session.verifyMac(message);
                    return Octets.NONE;
                });
            case ENCIPHER_DATA ->
                cards.chained(apdu, apdu.p2(), apdu.p2(), (session, message) -> session.encipher(message, apdu.p2()));
            case DECIPHER_DATA -> cards.chained(apdu, CardSession.LENGTH_FIELD, 0, CardSession::decipher);
            case DUMP_SESSION_KEY -> read(apdu, cards.session().dumpKey());
            case DUMP_SECRET_KEY -> cards.dumpSecretKey(apdu);
            default -> throw new Refused(StatusWord.UNKNOWN_INSTRUCTION);
        };
    }

    private Outcome killAuthentication(Apdu apdu) throws Refused {
        Refused.unless(apdu.p1() <= 1, StatusWord.WRONG_PARAMETERS);
        cards.endSession();
        if (apdu.p1() == 0) {
            host.endSession();
        }
        return Outcome.done();
    }

    private static Outcome read(Apdu apdu, byte[] answer) throws Refused {
        Refused.unless(apdu.data().length == 0 && apdu.hasLe(), StatusWord.WRONG_LENGTH);
        Refused.unless(apdu.p2() == 0, StatusWord.WRONG_PARAMETERS);
        return Outcome.done(answer);
    }

    /** Stand-in: zeros for the hardware, software and production figures, of which only the places are public. */
    private byte[] version() {
        int delivered = memory.av3() ? AV3_DELIVERED : AV1_MODE;
        int switched = memory.av3() ? AV3_ACTIVATED : AV2_MODE;
        return Octets.join(new byte[14], uid(), new byte[9], Octets.of(memory.av2() ? switched : delivered));
    }
}
