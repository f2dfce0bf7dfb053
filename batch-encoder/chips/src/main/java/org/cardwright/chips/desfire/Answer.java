package org.cardwright.chips.desfire;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Texts;

/** The data of a successful answer, read in order. Too few or too many bytes make it malformed. */
final class Answer {
    private final Command command;
    private final byte[] data;
    private int at;

    Answer(Command command, byte[] data) {
        this.command = command;
        this.data = data;
    }

    int u8() throws MalformedReplyException {
        return number(1);
    }

    int u16() throws MalformedReplyException {
        return number(2);
    }

    int u24() throws MalformedReplyException {
        return number(3);
    }

    int i32() throws MalformedReplyException {
        return number(4);
    }

    /** All that is left, as numbers of one size. */
    List<Integer> numbers(int size) throws MalformedReplyException {
        List<Integer> numbers = new ArrayList<>();
        while (at < data.length) {
            numbers.add(number(size));
        }
        return numbers;
    }

    int remaining() {
        return data.length - at;
    }

    byte[] bytes() {
        return data;
    }

    void end() throws MalformedReplyException {
        if (at != data.length) {
            throw wrongLength();
        }
    }

    MalformedReplyException unknownValue() {
        return new MalformedReplyException(
                command.title(), Texts.of(Answer.class).get("malformed.value"));
    }

    private int number(int size) throws MalformedReplyException {
        if (at + size > data.length) {
            throw wrongLength();
        }
        int value = 0;
        for (int i = 0; i < size; i++) {
            value |= (data[at++] & 0xFF) << (i * Byte.SIZE);
        }
        return value;
    }

    private MalformedReplyException wrongLength() {
        return MalformedReplyException.wrongLength(command.title(), data.length);
    }
}
