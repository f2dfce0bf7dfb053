package org.cardwright.chips.ultralight;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.Reply;
import org.cardwright.chips.reader.Tlv;
import org.cardwright.common.Bytes;

/**
 * The transparent session of PC/SC part 3. It lasts for one run of frames, since a reader does not look for other
 * cards while one is open.
 */
final class TransparentExchange implements FramePath {
    private static final byte[] START = HexFormat.of().parseHex("FFC20000028100");
    private static final byte[] END = HexFormat.of().parseHex("FFC20000028200");
    private static final byte[] SELECT_LAYER_3 = HexFormat.of().parseHex("FFC20002048F020003");
    private static final byte[] EXCHANGE = HexFormat.of().parseHex("FFC20001");
    private static final byte[] NO_ERROR = HexFormat.of().parseHex("009000");
    /** 20 ms, in microseconds and low byte first. Without it an ACR1252U gives up long before a write ends. */
    private static final byte[] TIMER = HexFormat.of().parseHex("5F4604204E0000");

    private static final byte TRANSCEIVE = (byte) 0x95;
    private static final int ERROR_STATUS = 0xC0;
    private static final int CARD_DATA = 0x97;

    private final CardLink link;

    private boolean inSession = true;
    private boolean atLayer3;

    private TransparentExchange(CardLink link) {
        this.link = link;
    }

    /** Starts the first session. Empty if the reader has none. */
    static Optional<FramePath> probe(CardLink link) throws CardException {
        // An ACR122U answers nothing at all, and others refuse inside a good answer.
        byte[] answer = link.transmit(START.clone());
        int end = answer.length - 2;
        boolean started = end >= 0
                && Bytes.hex(answer).endsWith("9000")
                && Tlv.find(Arrays.copyOf(answer, end), ERROR_STATUS)
                        .map(status -> Arrays.equals(status, NO_ERROR))
                        .orElse(true);
        return started ? Optional.of(new TransparentExchange(link)) : Optional.empty();
    }

    @Override
    public Optional<byte[]> exchange(String command, byte[] frame) throws CardException {
        if (!inSession) {
            inSession = true;
            Ultralight.accept(link, "Start Transparent Session", START);
        }
        if (!atLayer3) {
            Ultralight.accept(link, "Switch Protocol", SELECT_LAYER_3);
            atLayer3 = true;
        }
        byte[] sent = Bytes.concat(TIMER, new byte[] {TRANSCEIVE, (byte) frame.length}, frame);
        byte[] objects = Ultralight.accept(
                link, command, Bytes.concat(EXCHANGE, new byte[] {(byte) sent.length}, sent, new byte[1]));
        return Tlv.find(objects, ERROR_STATUS)
                .filter(status -> Arrays.equals(status, NO_ERROR))
                .flatMap(status -> Tlv.find(objects, CARD_DATA));
    }

    @Override
    public void rest() throws CardException {
        if (inSession) {
            inSession = false;
            atLayer3 = false;
            Reply.to(link, "End Transparent Session", END);
        }
    }
}
