package org.cardwright.engine.ultralight;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.ultralight.FrameRun;
import org.cardwright.chips.ultralight.Ultralight;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.profiles.ultralight.TicketImage;
import org.cardwright.profiles.ultralight.TicketLayout;

/** Pages 00 to 0F of a ticket, and the counter that holds its balance. */
record TicketMemory(Bytes pages, int counter) {
    static final int LOCK_PAGE = 2;

    private static final int LOCKS_AT = LOCK_PAGE * Ultralight.PAGE_SIZE + 2;
    private static final int DATA_AT = TicketLayout.FIRST_DATA_PAGE * Ultralight.PAGE_SIZE;
    private static final int SIGNATURE_AT = TicketLayout.SIGNATURE_PAGE * Ultralight.PAGE_SIZE;

    static TicketMemory read(FrameRun ticket, int counterAddress) throws CardException {
        return new TicketMemory(
                Bytes.of(ticket.readPages(0, TicketLayout.SIGNATURE_PAGE + 1)), ticket.counter(counterAddress));
    }

    byte[] page(int number) {
        return Arrays.copyOfRange(pages.toArray(), number * Ultralight.PAGE_SIZE, (number + 1) * Ultralight.PAGE_SIZE);
    }

    Uid uid() {
        return Ultralight.uidIn(pages.toArray());
    }

    Bytes locks() {
        return Bytes.of(Arrays.copyOfRange(pages.toArray(), LOCKS_AT, LOCKS_AT + 2));
    }

    boolean isLocked() {
        return !locks().equals(Bytes.of(new byte[2]));
    }

    byte[] data() {
        return Arrays.copyOfRange(pages.toArray(), DATA_AT, SIGNATURE_AT);
    }

    /** This ticket with the image's data, counter and locks. */
    TicketMemory with(TicketImage image) {
        ByteBuffer changed = ByteBuffer.wrap(pages.toArray());
        changed.put(LOCKS_AT, image.locks().toArray()).put(DATA_AT, image.data().bytes());
        return new TicketMemory(Bytes.of(changed.array()), image.counter());
    }

    TicketMemory withData(byte[] data) {
        return with(DATA_AT, data);
    }

    TicketMemory withSignature(byte[] signature) {
        return with(SIGNATURE_AT, signature);
    }

    private TicketMemory with(int offset, byte[] bytes) {
        return new TicketMemory(
                Bytes.of(ByteBuffer.wrap(pages.toArray()).put(offset, bytes).array()), counter);
    }

    /** The 70 bytes under the signature: pages 00 to 0E, the counter with its high byte first, and the UID. */
    byte[] signedPart(Uid uid) {
        byte[] value = {(byte) (counter >> 16), (byte) (counter >> 8), (byte) counter};
        return Bytes.concat(Arrays.copyOf(pages.toArray(), SIGNATURE_AT), value, uid.bytes());
    }
}
