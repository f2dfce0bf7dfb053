package org.cardwright.chips.cipurse;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Secret;

/** Commands on the content of files, each named by its SFID. Records count from 1. */
public final class FileCommands {
    /** In place of an SFID: the selected file. */
    public static final int SELECTED = 0;

    private static final int CHUNK = 224;
    private static final int BY_SFID = 0x80;
    private static final int MAX_SFID_OFFSET = 0xFF;
    private static final int SFID_SHIFT = 3;
    private static final int THIS_RECORD = 0x04;

    private final Channel channel;

    FileCommands(Channel channel) {
        this.channel = channel;
    }

    /** With an SFID, the offset is at most 255. */
    public byte[] readBinary(int sfid, int offset, int length) throws CardException {
        ByteBuffer content = ByteBuffer.allocate(length);
        while (content.hasRemaining()) {
            int done = content.position();
            int count = Math.min(CHUNK, content.remaining());
            Command read = at(Instruction.READ_BINARY, done == 0 ? sfid : SELECTED, offset + done, Command.NOTHING);
            content.put(Status.requireLength(read, channel.send(read.expecting(count)), count));
        }
        return content.array();
    }

    /** From the offset to the end of the selected file, or as much as one answer holds. */
    public byte[] readRest(int offset) throws CardException {
        return channel.send(
                at(Instruction.READ_BINARY, SELECTED, offset, Command.NOTHING).expecting(0));
    }

    public void updateBinary(int sfid, byte[] content) throws CardException {
        for (int done = 0; done < content.length; done += CHUNK) {
            byte[] part = Arrays.copyOfRange(content, done, Math.min(content.length, done + CHUNK));
            channel.send(at(Instruction.UPDATE_BINARY, done == 0 ? sfid : SELECTED, done, part));
        }
    }

    /** Writes a small file that holds a secret. */
    public void updateSecret(int sfid, Secret content) throws CardException {
        channel.sendSecret(at(Instruction.UPDATE_BINARY, sfid, 0, content.expose()));
    }

    public byte[] readRecord(int sfid, int number, int length) throws CardException {
        Command read = Instruction.READ_RECORD.with(number, record(sfid)).expecting(length);
        return Status.requireLength(read, channel.send(read), length);
    }

    public void updateRecord(int sfid, int number, byte[] content) throws CardException {
        channel.send(Instruction.UPDATE_RECORD.with(number, record(sfid), content));
    }

    public void appendRecord(int sfid, byte[] content) throws CardException {
        channel.send(Instruction.APPEND_RECORD.with(0, sfid << SFID_SHIFT, content));
    }

    /** The answer as it comes, because its layout is not public. */
    public byte[] readValue(int sfid, int number) throws CardException {
        return channel.send(Instruction.READ_VALUE.with(number, record(sfid)).expecting(0));
    }

    public void increase(int sfid, int number, byte[] amount) throws CardException {
        channel.send(Instruction.INCREASE_VALUE.with(number, record(sfid), amount));
    }

    public void decrease(int sfid, int number, byte[] amount) throws CardException {
        channel.send(Instruction.DECREASE_VALUE.with(number, record(sfid), amount));
    }

    private static int record(int sfid) {
        return sfid << SFID_SHIFT | THIS_RECORD;
    }

    /** Naming a file by its SFID selects it, so the parts that follow can use the long offset. */
    private static Command at(Instruction instruction, int sfid, int offset, byte[] data) {
        if (sfid != SELECTED && offset > MAX_SFID_OFFSET) {
            throw new IllegalArgumentException("Select the file to reach offset " + offset);
        }
        return instruction.with(sfid == SELECTED ? offset >> Byte.SIZE : BY_SFID | sfid, offset, data);
    }
}
