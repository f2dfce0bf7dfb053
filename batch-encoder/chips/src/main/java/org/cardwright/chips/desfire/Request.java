package org.cardwright.chips.desfire;

import java.util.Arrays;

/** A native command being put together. Numbers go low byte first. */
final class Request {
    private static final int USUAL_LENGTH = 24;

    private final Command command;
    private byte[] bytes = new byte[USUAL_LENGTH];
    private int length;
    private int clearLength = -1;
    private CommMode mode = CommMode.PLAIN;

    Request(Command command) {
        this.command = command;
    }

    Request u8(int value) {
        return number(value, 1);
    }

    Request u16(int value) {
        return number(value, 2);
    }

    Request u24(int value) {
        return number(value, 3);
    }

    Request i32(int value) {
        return number(value, 4);
    }

    Request append(byte[] data) {
        makeRoom(data.length);
        System.arraycopy(data, 0, bytes, length, data.length);
        length += data.length;
        return this;
    }

    /** Ends the header, which always stays clear: what follows travels in this mode. */
    Request then(CommMode dataMode) {
        clearLength = length;
        mode = dataMode;
        return this;
    }

    Command command() {
        return command;
    }

    CommMode mode() {
        return mode;
    }

    int clearLength() {
        return clearLength < 0 ? length : clearLength;
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, length);
    }

    private Request number(int value, int size) {
        if (size < Integer.BYTES && value >>> (size * Byte.SIZE) != 0) {
            throw new IllegalArgumentException(command.title() + " has no room for " + value);
        }
        makeRoom(size);
        for (int i = 0; i < size; i++) {
            bytes[length++] = (byte) (value >> (i * Byte.SIZE));
        }
        return this;
    }

    private void makeRoom(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, length + more + USUAL_LENGTH);
        }
    }
}
