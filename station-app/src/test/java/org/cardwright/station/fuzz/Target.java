package org.cardwright.station.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.cardwright.common.Bytes;

/** One of our parsers, as a fuzzer drives it. */
interface Target extends AutoCloseable {
    /** Where fuzzing starts: inputs that the product itself makes or ships, and accepts. */
    List<byte[]> samples() throws IOException;

    /** Returns whether the input was accepted. Any exception but a {@link Refusal} is a finding. */
    boolean accepts(byte[] input) throws IOException;

    @Override
    default void close() {}

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** An input whose first byte chooses what is done with the rest. */
    static byte[] choosing(int choice, byte[] rest) {
        return Bytes.concat(new byte[] {(byte) choice}, rest);
    }

    static int choice(byte[] input, int choices) {
        return input.length == 0 ? 0 : Byte.toUnsignedInt(input[0]) % choices;
    }

    static byte[] rest(byte[] input) {
        return Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
    }
}
