package org.cardwright.station.fuzz;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.common.Bytes;

/**
 * A real card whose answers a script changes, so that a fuzzer gets past authentication. Each step of the script is
 * four bytes and their data: how many answers to let pass, a {@link Lie}, a place in the answer, and a length.
 */
final class LyingLink implements CardLink {
    /** What is done to an answer. */
    enum Lie {
        REPLACE,
        OVERWRITE,
        /** Keeps the status. */
        REPLACE_DATA_FROM,
        REPEAT_FOR_EVER
    }

    private static final List<Lie> LIES = List.of(Lie.values());
    private static final int STEP = 4;
    private static final int HARMLESS_STEPS = 12;
    private static final int STATUS_BYTES = 2;

    /** Many times what any card takes. */
    private static final int MAX_EXCHANGES = 20_000;

    private final CardLink card;
    private final ByteBuffer script;
    private int exchanges;
    private int passed;
    private byte[] forEver;

    LyingLink(CardLink card, byte[] script) {
        this.card = card;
        this.script = ByteBuffer.wrap(script);
    }

    /** Steps all through a visit that overwrite nothing, for a fuzzer to start from. */
    static byte[] harmlessScript() {
        ByteBuffer script = ByteBuffer.allocate(HARMLESS_STEPS * STEP);
        for (int step = 0; step < HARMLESS_STEPS; step++) {
            script.put(new byte[] {(byte) (2 * step), (byte) LIES.indexOf(Lie.OVERWRITE), 0, 0});
        }
        return script.array();
    }

    @Override
    public byte[] atr() {
        return card.atr();
    }

    @Override
    public void reset() throws CardLostException {
        card.reset();
    }

    @Override
    public byte[] transmit(byte[] command) throws CardLostException {
        if (++exchanges > MAX_EXCHANGES) {
            throw new AssertionError("The driver never gives this card up");
        }
        if (forEver != null) {
            return forEver.clone();
        }
        byte[] answer = card.transmit(command);
        if (script.remaining() < STEP || passed++ < Byte.toUnsignedInt(script.get(script.position()))) {
            return answer;
        }
        passed = 0;
        script.get();
        Lie lie = LIES.get(next() % LIES.size());
        int at = next() % answer.length;
        int length = next();
        byte[] data = new byte[Math.min(length, script.remaining())];
        script.get(data);
        return tell(lie, answer, at, data);
    }

    private byte[] tell(Lie lie, byte[] answer, int at, byte[] data) {
        int statusAt = answer.length - STATUS_BYTES;
        return switch (lie) {
            case REPLACE -> data;
            case OVERWRITE ->
                ByteBuffer.wrap(answer)
                        .put(at, data, 0, Math.min(data.length, answer.length - at))
                        .array();
            case REPLACE_DATA_FROM ->
                Bytes.concat(
                        Arrays.copyOf(answer, Math.min(at, statusAt)),
                        data,
                        Arrays.copyOfRange(answer, statusAt, answer.length));
            case REPEAT_FOR_EVER -> {
                forEver = data.length == 0 ? answer : data;
                yield forEver.clone();
            }
        };
    }

    private int next() {
        return Byte.toUnsignedInt(script.get());
    }
}
