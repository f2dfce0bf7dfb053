package org.cardwright.simulator.desfire;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** Commands on the content of files, and the transaction that holds their changes. */
final class DataCommands {
    private static final int AMOUNT_LENGTH = 4;

    private final Session session;
    private final byte[] uid;

    DataCommands(Session session, byte[] uid) {
        this.uid = uid;
        this.session = session;
    }

    Answer readData(Command command) {
        CardFile file = file(command, CardFile.class);
        if (file instanceof TransactionMacFile mac) {
            return read(command, file, mac::read);
        }
        Status.BAD_PARAMETER.unless(file instanceof DataFile);
        return read(command, file, ((DataFile) file)::read);
    }

    Answer readRecords(Command command) {
        RecordFile file = file(command, RecordFile.class);
        return read(command, file, file::read);
    }

    Answer writeData(Command command) {
        DataFile file = file(command, DataFile.class);
        return write(command, file, file::requireWithin, file::write);
    }

    Answer writeRecord(Command command) {
        RecordFile file = file(command, RecordFile.class);
        return write(command, file, file::requireRoom, file::write);
    }

    Answer clearRecordFile(Command command) {
        RecordFile file = file(command, RecordFile.class);
        session.accept(command);
        session.access(file, Right.READ_WRITE);
        file.clear();
        return session.written();
    }

    Answer getValue(Command command) {
        ValueFile file = file(command, ValueFile.class);
        Right[] readers = {Right.READ, Right.WRITE, Right.READ_WRITE};
        boolean free = file.freelyRead() && file.holders(readers).stream().noneMatch(session::holds);
        Mode mode = free ? Mode.PLAIN : session.access(file, readers);
        session.accept(command, mode);
        return session.answer(Wire.bytes(file.value(), AMOUNT_LENGTH), mode, false);
    }

    Answer credit(Command command) {
        return changeValue(command, ValueFile::credit, Right.READ_WRITE);
    }

    Answer debit(Command command) {
        return changeValue(command, ValueFile::debit, Right.READ, Right.WRITE, Right.READ_WRITE);
    }

    Answer limitedCredit(Command command) {
        return changeValue(command, ValueFile::limitedCredit, Right.WRITE, Right.READ_WRITE);
    }

    Answer commit(Command command) {
        acceptEndOfTransaction(command);
        for (CardFile file : session.selected().files.values()) {
            file.commit();
            if (file instanceof TransactionMacFile mac) {
                mac.count(uid);
            }
        }
        return session.written();
    }

    Answer abort(Command command) {
        acceptEndOfTransaction(command);
        session.abortTransaction();
        return session.answer(Wire.NOTHING);
    }

    private void acceptEndOfTransaction(Command command) {
        session.accept(command);
        Status.PERMISSION_DENIED.unless(!session.atCardLevel());
        Status.NO_CHANGES.unless(session.selected().files.values().stream().anyMatch(CardFile::changed));
    }

    private Answer read(Command command, CardFile file, BiFunction<Integer, Integer, byte[]> content) {
        int offset = command.number(3);
        int length = command.number(3);
        Mode mode = session.access(file, Right.READ, Right.READ_WRITE);
        session.accept(command, mode);
        return session.answer(content.apply(offset, length), mode, length == 0);
    }

    private Answer write(
            Command command, CardFile file, BiConsumer<Integer, Integer> bounds, BiConsumer<Integer, byte[]> content) {
        int offset = command.number(3);
        int length = command.number(3);
        Mode mode = session.access(file, Right.WRITE, Right.READ_WRITE);
        Status.BAD_PARAMETER.unless(length > 0);
        bounds.accept(offset, length);
        return gather(command, session.wireLength(length, mode), () -> {
            content.accept(offset, session.open(command, length, mode));
            return session.written();
        });
    }

    /** Asks for more frames until the command's body is complete. */
    private static Answer gather(Command command, int bodyLength, Supplier<Answer> complete) {
        if (command.remaining() >= bodyLength) {
            return complete.get();
        }
        return new Answer(Wire.NOTHING, frame -> {
            Status.WRONG_LENGTH.unless(frame.length > 0);
            command.append(frame);
            return gather(command, bodyLength, complete);
        });
    }

    private Answer changeValue(Command command, ObjIntConsumer<ValueFile> change, Right... anyOf) {
        ValueFile file = file(command, ValueFile.class);
        byte[] data = session.open(command, AMOUNT_LENGTH, session.access(file, anyOf));
        int amount = Wire.number(data, 0, AMOUNT_LENGTH);
        Status.BAD_PARAMETER.unless(amount >= 0);
        change.accept(file, amount);
        return session.written();
    }

    private <F extends CardFile> F file(Command command, Class<F> kind) {
        int number = command.number(1);
        Status.PERMISSION_DENIED.unless(!session.atCardLevel());
        CardFile file = session.selected().file(number);
        Status.BAD_PARAMETER.unless(kind.isInstance(file));
        return kind.cast(file);
    }
}
