package org.cardwright.chips.calypso;

import java.util.Arrays;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Tlv;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;

/**
 * What a card says of the application that was just selected.
 *
 * @param serial 8 bytes, which also diversify the keys
 * @param startup the 7 bytes of startup information
 */
public record Application(Bytes aid, Uid serial, Bytes startup, boolean invalidated) {
    private static final int LONGEST_NAME = 16;
    private static final int FCI = 0x6F;
    private static final int DF_NAME = 0x84;
    private static final int PROPRIETARY = 0xA5;
    private static final int DISCRETIONARY = 0xBF0C;
    private static final int SERIAL = 0xC7;
    private static final int STARTUP = 0x53;
    private static final int SMALLEST_BUFFER = 0x06;
    private static final int LARGEST_BUFFER = 0x37;
    private static final int STORED_VALUE_FLAG = 0x02;

    static Application parse(byte[] answer, boolean invalidated) throws MalformedReplyException {
        byte[] fci = find(answer, FCI);
        byte[] discretionary = find(find(fci, PROPRIETARY), DISCRETIONARY);
        byte[] serial = find(discretionary, SERIAL);
        byte[] startup = find(discretionary, STARTUP);
        if (serial.length != 8 || startup.length < 7 || startup[0] < SMALLEST_BUFFER || startup[0] > LARGEST_BUFFER) {
            throw Command.SELECT_APPLICATION.misshapen();
        }
        return new Application(Bytes.of(find(fci, DF_NAME)), Uid.of(serial), Bytes.of(startup), invalidated);
    }

    /** Some cards fill their name to 16 bytes with zeros. */
    Application withoutPadding(Bytes asked) {
        boolean padded = aid.equals(Bytes.of(Arrays.copyOf(asked.toArray(), LONGEST_NAME)));
        return padded ? new Application(asked, serial, startup, invalidated) : this;
    }

    /** How many bytes of changes one session can hold: 215 for code 06, doubling every four codes. */
    int sessionBuffer() {
        return (int) Math.pow(2, (startup(0) + 25) / 4.0);
    }

    /** Whether this is a Prime revision 3 application, and so neither revision 2, Light nor Basic. */
    public boolean isPrimeRevision3() {
        int type = startup(2);
        return type >= 0x20 && type != 0xFF && (type < 0x90 || type > 0x9F);
    }

    public boolean hasStoredValue() {
        return (startup(2) & STORED_VALUE_FLAG) != 0;
    }

    /** The most data that one command or answer carries. One platform takes less than the others. */
    int payloadLimit() {
        return startup(1) == 0x3C && startup(5) == 0x10 ? 235 : 250;
    }

    private int startup(int index) {
        return startup.toArray()[index] & 0xFF;
    }

    private static byte[] find(byte[] template, int wanted) throws MalformedReplyException {
        return Tlv.find(template, wanted).orElseThrow(Command.SELECT_APPLICATION::misshapen);
    }
}
