package org.cardwright.simulator.ultralight;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.card.StatusWord;

/**
 * An Ultralight EV1 behind a PC/SC reader. How readers report a 4-bit ACK or NAK is not public, so this one reports
 * both as an error, and a station learns nothing from either.
 */
public final class SimulatedUltralight extends SimulatedCard {
    private static final int VERSION = 1;
    private static final int READ_BINARY = 0xB0;
    private static final int UPDATE_BINARY = 0xD6;
    private static final int TRANSPARENT = 0xC2;
    private static final int DIRECT_TRANSMIT = 0x00;
    private static final int FAILED = 0x6300;
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String NO_ERROR = "C003009000";

    /** The ways in which the reader passes raw frames. */
    public enum RawFrames {
        TRANSPARENT_EXCHANGE,
        ACR122U_DIRECT
    }

    private final TicketChip ticket;
    private Set<RawFrames> offered = EnumSet.allOf(RawFrames.class);
    private boolean inSession;

    public SimulatedUltralight(String chip, byte[] uid) {
        super(chip, uid);
        ticket = new TicketChip(uid, this::memoryWritten);
    }

    /** Puts the ticket behind a reader that has only these ways; it begins with both. */
    public void behindReaderWith(Set<RawFrames> ways) {
        offered = Set.copyOf(ways);
    }

    @Override
    public byte[] atr() {
        return HEX.parseHex("3B8F8001804F0CA0000003060300030000000068");
    }

    @Override
    public void reset() {
        inSession = false;
    }

    @Override
    public void save(StateWriter out) {
        ticket.save(out.version(VERSION));
    }

    @Override
    public void load(StateReader in) {
        in.version(VERSION);
        ticket.load(in);
    }

    @Override
    protected byte[] process(byte[] command) {
        Apdu apdu = Apdu.parse(command).orElse(null);
        if (apdu == null) {
            return StatusWord.answer(StatusWord.WRONG_LENGTH);
        }
        if (apdu.cla() != 0xFF) {
            return StatusWord.answer(StatusWord.UNKNOWN_CLASS);
        }
        if (apdu.ins() == READ_BINARY || apdu.ins() == UPDATE_BINARY) {
            return inSession || apdu.p1() != 0 ? StatusWord.answer(FAILED) : storage(apdu);
        }
        if (apdu.ins() == TRANSPARENT && offered.contains(RawFrames.TRANSPARENT_EXCHANGE)) {
            return transparent(apdu);
        }
        if (apdu.ins() == DIRECT_TRANSMIT && offered.contains(RawFrames.ACR122U_DIRECT)) {
            return direct(HEX.formatHex(apdu.data()));
        }
        return StatusWord.answer(StatusWord.FUNCTION_NOT_SUPPORTED);
    }

    private byte[] storage(Apdu apdu) {
        byte[] frame = ByteBuffer.allocate(2 + apdu.data().length)
                .put((byte) (apdu.ins() == READ_BINARY ? TicketChip.READ : TicketChip.WRITE))
                .put((byte) apdu.p2())
                .put(apdu.data())
                .array();
        return ticket.answer(frame)
                .map(data -> apdu.le() > 0 && apdu.le() < data.length ? Arrays.copyOf(data, apdu.le()) : data)
                .map(data -> StatusWord.answer(data, StatusWord.SUCCESS))
                .orElseGet(() -> StatusWord.answer(FAILED));
    }

    private byte[] transparent(Apdu apdu) {
        String objects = HEX.formatHex(apdu.data());
        if (apdu.p2() == 0 && (objects.equals("8100") || objects.equals("8200"))) {
            inSession = objects.equals("8100");
            return success(NO_ERROR);
        }
        if (!inSession) {
            return StatusWord.answer(StatusWord.CONDITIONS_NOT_SATISFIED);
        }
        if (apdu.p2() == 2 && objects.equals("8F020003")) {
            return success(NO_ERROR);
        }
        // The timer is taken and not modelled.
        String transceive = objects.replaceFirst("^5F4604.{8}", "");
        if (apdu.p2() != 1 || !transceive.startsWith("95%02X".formatted(transceive.length() / 2 - 2))) {
            return StatusWord.answer(StatusWord.WRONG_DATA);
        }
        return success(dataFor(transceive.substring(4))
                .map(data -> NO_ERROR + "96020000" + "97%02X".formatted(data.length() / 2) + data)
                .orElse("C003016401"));
    }

    private byte[] direct(String request) {
        if (!request.startsWith("D442")) {
            return StatusWord.answer(FAILED);
        }
        return success(
                "D543" + dataFor(request.substring(4)).map(data -> "00" + data).orElse("02"));
    }

    private Optional<String> dataFor(String frame) {
        return ticket.answer(HEX.parseHex(frame))
                .filter(data -> data.length > 0)
                .map(HEX::formatHex);
    }

    private static byte[] success(String hex) {
        return StatusWord.answer(HEX.parseHex(hex), StatusWord.SUCCESS);
    }
}
