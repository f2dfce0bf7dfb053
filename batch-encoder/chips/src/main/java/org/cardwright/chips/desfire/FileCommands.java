package org.cardwright.chips.desfire;

import java.util.List;
import java.util.OptionalInt;
import org.cardwright.chips.desfire.Access.Operation;
import org.cardwright.chips.reader.CardException;

/**
 * The files of the selected application. Given a file's {@link Access}, each command works out from the authenticated
 * key whether its data travels plain, MACed or enciphered.
 */
public final class FileCommands {
    private static final int TO_THE_END = 0;

    /** The most data that fits one frame with its MAC. Under EV2 messaging it goes by the commands that NXP's examples use. */
    private static final int SHORT_READ = 48;

    private static final int SHORT_WRITE = 31;

    private final Channel channel;

    FileCommands(Channel channel) {
        this.channel = channel;
    }

    /** In no particular order. */
    public List<Integer> ids() throws CardException {
        return channel.ask(Command.GET_FILE_IDS.request(), Channel.ANY_LENGTH).numbers(1);
    }

    /** In no particular order. Value files have none. */
    public List<Integer> isoIds() throws CardException {
        return channel.ask(Command.GET_ISO_FILE_IDS.request(), Channel.ANY_LENGTH)
                .numbers(2);
    }

    public FileSettings settings(int file) throws CardException {
        return FileCodec.decode(channel.ask(Command.GET_FILE_SETTINGS.request().u8(file), Channel.ANY_LENGTH));
    }

    public void create(int file, OptionalInt isoId, FileSettings settings) throws CardException {
        channel.run(FileCodec.creation(file, isoId, settings, false));
    }

    /** Creates a file, on an EV2 or later, to which {@link #changeAccess} can give additional rights. */
    public void createForAdditionalRights(int file, OptionalInt isoId, FileSettings settings) throws CardException {
        channel.run(FileCodec.creation(file, isoId, settings, true));
    }

    /** From then on the card, an EV2 or later, makes a MAC of each of the application's transactions under this AES key. */
    public void createTransactionMac(int file, Access access, CardKey key) throws CardException {
        channel.runWithKey(FileCodec.transactionMacCreation(file, access), key);
    }

    public void delete(int file) throws CardException {
        channel.run(Command.DELETE_FILE.request().u8(file));
    }

    public void changeAccess(int file, Access present, Access next) throws CardException {
        Request request = Command.CHANGE_FILE_SETTINGS.request().u8(file);
        List<Integer> additional = next.additional();
        next.appendTo(request.then(mode(present, Operation.CHANGE_SETTINGS)), !additional.isEmpty());
        if (!additional.isEmpty()) {
            additional.forEach(request.u8(additional.size())::u16);
        }
        channel.run(request);
    }

    public byte[] read(int file, Access access, int offset, int length) throws CardException {
        Request request = reading(length).request().u8(file).u24(offset).u24(positive(length));
        return channel.ask(request, mode(access, Operation.READ), length).bytes();
    }

    public byte[] readAll(int file, FileSettings.Data settings) throws CardException {
        Request request = reading(settings.size()).request().u8(file).u24(0).u24(TO_THE_END);
        return channel.ask(request, mode(settings.access(), Operation.READ), settings.size())
                .bytes();
    }

    /** A backup file changes only at {@link #commit}. */
    public void write(int file, Access access, int offset, byte[] data) throws CardException {
        put(
                channel.isEv2() && data.length <= SHORT_WRITE ? Command.WRITE_DATA_UNCHAINED : Command.WRITE_DATA,
                file,
                access,
                offset,
                data);
    }

    public int value(int file, Access access) throws CardException {
        return channel.ask(Command.GET_VALUE.request().u8(file), mode(access, Operation.USE_VALUE), 4)
                .i32();
    }

    public void credit(int file, Access access, int amount) throws CardException {
        move(Command.CREDIT, file, mode(access, Operation.READ_AND_WRITE), amount);
    }

    public void debit(int file, Access access, int amount) throws CardException {
        move(Command.DEBIT, file, mode(access, Operation.USE_VALUE), amount);
    }

    public void limitedCredit(int file, Access access, int amount) throws CardException {
        move(Command.LIMITED_CREDIT, file, mode(access, Operation.WRITE), amount);
    }

    /** Writes into the one record that the next {@link #commit} adds. */
    public void writeRecord(int file, Access access, int offset, byte[] data) throws CardException {
        put(Command.WRITE_RECORD, file, access, offset, data);
    }

    /**
     * Reads one record; the order within an answer of several is not public.
     *
     * @param age 0 for the newest
     */
    public byte[] readRecord(int file, FileSettings.Records settings, int age) throws CardException {
        Request request = Command.READ_RECORDS.request().u8(file).u24(age).u24(1);
        return channel.ask(request, mode(settings.access(), Operation.READ), settings.recordSize())
                .bytes();
    }

    public void clearRecords(int file) throws CardException {
        channel.run(Command.CLEAR_RECORD_FILE.request().u8(file));
    }

    /** Makes all changes to backup, value and record files take effect together. */
    public void commit() throws CardException {
        channel.run(Command.COMMIT_TRANSACTION.request());
    }

    public void abort() throws CardException {
        channel.run(Command.ABORT_TRANSACTION.request());
    }

    private Command reading(int length) {
        return channel.isEv2() && length <= SHORT_READ ? Command.READ_DATA_UNCHAINED : Command.READ_DATA;
    }

    private void put(Command command, int file, Access access, int offset, byte[] data) throws CardException {
        Request header = command.request().u8(file).u24(offset).u24(positive(data.length));
        channel.run(header.then(mode(access, Operation.WRITE)).append(data));
    }

    private void move(Command command, int file, CommMode mode, int amount) throws CardException {
        channel.run(command.request().u8(file).then(mode).i32(amount));
    }

    private CommMode mode(Access access, Operation operation) {
        return access.modeUnder(channel.keyNumber(), operation);
    }

    private static int positive(int length) {
        if (length <= 0) {
            throw new IllegalArgumentException("Nothing to read or write");
        }
        return length;
    }
}
