package org.cardwright.simulator.calypso;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/** A SAM-C1. A blank one has the supplier's system keys as version 00, no work keys, no lock and ceilings of zero. */
public final class SimulatedSamC1 extends SimulatedCard {
    private static final int VERSION = 1;
    private static final int UNLOCK = 0x20;
    private static final int SELECT_DIVERSIFIER = 0x14;
    private static final int GET_CHALLENGE = 0x84;
    private static final int GIVE_RANDOM = 0x86;
    private static final int DIGEST_INIT = 0x8A;
    private static final int DIGEST_UPDATE = 0x8C;
    private static final int DIGEST_CLOSE = 0x8E;
    private static final int DIGEST_AUTHENTICATE = 0x82;
    private static final int CARD_GENERATE_KEY = 0x12;
    private static final int SV_PREPARE_LOAD = 0x56;
    private static final int SV_PREPARE_DEBIT = 0x54;
    private static final int SV_CHECK = 0x58;
    private static final int SIGNATURE = 0x2A;
    private static final int READ_DATA = 0xBE;
    private static final int READ_KEY = 0xBC;
    private static final int CIPHER = 0x16;
    private static final int WRITE_DATA = 0xD8;
    private static final int WRITE_KEY = 0x1A;
    private static final Set<Integer> WHILE_LOCKED = Set.of(UNLOCK, GET_CHALLENGE, READ_DATA, READ_KEY);

    private final SamStore store;
    private final SamManagement management;
    private SamCardService cards;
    private boolean locked;
    private byte @Nullable [] ownChallenge;
    private byte @Nullable [] givenRandom;

    public SimulatedSamC1(String chip, byte[] serial) {
        super(chip, serial);
        store = new SamStore(serial);
        management = new SamManagement(store, uid());
        cards = new SamCardService(store, uid());
    }

    /** Puts in a work key or, under KIF EF, a lock secret for others, as the supplier's own procedure would. */
    public void install(int kif, int kvc, byte[] parameters, byte[] value) {
        store.addWorkKey(store.freeRecord(), new Key(kif, kvc, parameters, value));
    }

    /** Gives this SAM its diversified share of a master's system key. */
    public void installSystemKey(int kif, int kvc, byte[] parameters, byte[] masterValue) {
        store.replaceSystemKey(new Key(kif, kvc, parameters, StandIn.diversify(masterValue, uid())));
    }

    /** Lets this SAM, as a master, write to blank ones. */
    public void installSupplierKeys() {
        SamStore.SYSTEM_KIFS.forEach(kif -> install(kif, 0, new byte[SamStore.KEY_PARAMETERS], SamStore.supplierKey()));
    }

    public void installCeiling(int counter, int ceiling) {
        store.ceilings[counter] = ceiling;
    }

    @Override
    public byte[] atr() {
        return Wire.join(HexFormat.of().parseHex("3B3F9600805A0080C1200000"), uid(), Wire.of(0x82, 0x90, 0x00));
    }

    @Override
    public void reset() {
        cards = new SamCardService(store, uid());
        locked = store.lock.length > 0;
        ownChallenge = null;
        givenRandom = null;
    }

    @Override
    public void save(StateWriter out) {
        store.save(out.version(VERSION));
    }

    @Override
    public void load(StateReader in) {
        in.version(VERSION);
        store.load(in);
    }

    @Override
    protected boolean contactless() {
        return false;
    }

    @Override
    protected byte[] process(byte[] command) {
        try {
            Apdu apdu = Apdu.parse(command).orElseThrow(() -> new Refused(StatusWord.WRONG_LENGTH));
            Refused.unless(apdu.cla() == 0x80, StatusWord.UNKNOWN_CLASS);
            Refused.unless(!locked || WHILE_LOCKED.contains(apdu.ins()), StatusWord.CONDITIONS_NOT_SATISFIED);
            return apdu.ins() == SELECT_DIVERSIFIER ? cards.selectDiversifier(apdu) : execute(apdu);
        } catch (Refused refused) {
            return refused.answer();
        } finally {
            if (store.changed) {
                store.changed = false;
                memoryWritten();
            }
        }
    }

    /** A challenge is good for the next command only; Select Diversifier alone may come between. */
    private byte[] execute(Apdu apdu) {
        byte[] challenge = ownChallenge;
        byte[] given = givenRandom;
        ownChallenge = null;
        givenRandom = null;
        return switch (apdu.ins()) {
            case UNLOCK -> unlock(apdu);
            case GET_CHALLENGE -> {
                Refused.unless(apdu.le() == 4 || apdu.le() == 8, StatusWord.WRONG_LENGTH);
                ownChallenge = random(apdu.le());
                yield Wire.success(ownChallenge);
            }
            case GIVE_RANDOM -> {
                givenRandom = Refused.unlessLength(apdu, 8);
                yield Wire.success();
            }
            case DIGEST_INIT -> cards.digestInit(apdu, SamCardService.pending(challenge));
            case DIGEST_UPDATE -> cards.digestUpdate(apdu);
            case DIGEST_CLOSE -> cards.digestClose(apdu);
            case DIGEST_AUTHENTICATE -> cards.digestAuthenticate(apdu);
            case CARD_GENERATE_KEY -> cards.generateCardKey(apdu, SamCardService.pending(given));
            case SV_PREPARE_LOAD, SV_PREPARE_DEBIT ->
                cards.preparePurse(apdu, apdu.ins() == SV_PREPARE_LOAD, random(3));
            case SV_CHECK -> cards.checkPurse(apdu);
            case SIGNATURE -> cards.signature(apdu);
            case READ_DATA -> management.readData(apdu);
            case READ_KEY -> management.readKey(apdu);
            case CIPHER -> management.cipher(apdu, SamCardService.pending(given), cards);
            case WRITE_DATA -> management.writeData(apdu, SamCardService.pending(challenge));
            case WRITE_KEY -> management.writeKey(apdu, SamCardService.pending(challenge));
            default -> throw new Refused(StatusWord.UNKNOWN_INSTRUCTION);
        };
    }

    private byte[] unlock(Apdu apdu) {
        byte[] secret = Refused.unlessLength(apdu, StandIn.KEY_LENGTH);
        Refused.unless(locked, StatusWord.CONDITIONS_NOT_SATISFIED);
        Refused.unless(Arrays.equals(secret, store.lock), Refused.WRONG_PROOF);
        locked = false;
        return Wire.success();
    }
}
