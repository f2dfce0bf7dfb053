package org.cardwright.simulator.desfire;

import java.util.Arrays;

/** A native command, whose parameters are read from the front. Reading past their end is a length error. */
final class Command {
    final int ins;
    private byte[] parameters;
    private int position;

    Command(int ins, byte[] parameters) {
        this.ins = ins;
        this.parameters = parameters;
    }

    int number(int length) {
        Status.WRONG_LENGTH.unless(remaining() >= length);
        position += length;
        return Wire.number(parameters, position - length, length);
    }

    int remaining() {
        return parameters.length - position;
    }

    /** The instruction and all that has been read. */
    byte[] header() {
        byte[] header = new byte[1 + position];
        header[0] = (byte) ins;
        System.arraycopy(parameters, 0, header, 1, position);
        return header;
    }

    /** All that has not been read. */
    byte[] body() {
        return Arrays.copyOfRange(parameters, position, parameters.length);
    }

    void append(byte[] frame) {
        parameters = Wire.join(parameters, frame);
    }
}
