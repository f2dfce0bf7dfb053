package org.cardwright.simulator.desfire;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One frame from the card. */
final class Answer {
    static final int MAX_FRAME = 59;

    final byte[] data;
    /** Takes the data of the reader's next frame; null when the command is complete. */
    final @Nullable Function<byte[], Answer> next;

    Answer(byte[] data, @Nullable Function<byte[], Answer> next) {
        this.data = data;
        this.next = next;
    }

    static Answer last(byte[] data) {
        return new Answer(data, null);
    }

    /** Cuts a message into frames of these sizes. The last size holds for all further frames. */
    static Answer inFrames(byte[] message, int... sizes) {
        return from(message, 0, 0, sizes);
    }

    private static Answer from(byte[] message, int offset, int frame, int[] sizes) {
        int end = Math.min(message.length, offset + sizes[Math.min(frame, sizes.length - 1)]);
        byte[] data = Arrays.copyOfRange(message, offset, end);
        if (end == message.length) {
            return last(data);
        }
        return new Answer(data, request -> {
            Status.WRONG_LENGTH.unless(request.length == 0);
            return from(message, end, frame + 1, sizes);
        });
    }
}
