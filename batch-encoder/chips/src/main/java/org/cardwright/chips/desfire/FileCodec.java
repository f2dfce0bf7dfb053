package org.cardwright.chips.desfire;

import java.util.OptionalInt;
import org.cardwright.chips.reader.MalformedReplyException;

/** File settings on the wire. */
final class FileCodec {
    private static final int STANDARD = 0;
    private static final int BACKUP = 1;
    private static final int VALUE = 2;
    private static final int LINEAR = 3;
    private static final int CYCLIC = 4;
    private static final int LIMITED_CREDIT = 0x01;
    private static final int FREE_GET_VALUE = 0x02;

    private FileCodec() {}

    static Request creation(int file, OptionalInt isoId, FileSettings settings) {
        if (settings instanceof FileSettings.Data data) {
            Command command = data.backup() ? Command.CREATE_BACKUP_DATA_FILE : Command.CREATE_STD_DATA_FILE;
            return start(command, file, isoId, data).u24(data.size());
        }
        if (settings instanceof FileSettings.Records records) {
            Command command = records.cyclic() ? Command.CREATE_CYCLIC_RECORD_FILE : Command.CREATE_LINEAR_RECORD_FILE;
            return start(command, file, isoId, records)
                    .u24(records.recordSize())
                    .u24(records.created());
        }
        FileSettings.Value value = (FileSettings.Value) settings;
        return start(Command.CREATE_VALUE_FILE, file, OptionalInt.empty(), value)
                .i32(value.lower())
                .i32(value.upper())
                .i32(value.amount())
                .u8((value.limitedCredit() ? LIMITED_CREDIT : 0) | (value.freeGetValue() ? FREE_GET_VALUE : 0));
    }

    static FileSettings decode(Answer answer) throws MalformedReplyException {
        int type = answer.u8();
        Access access = Access.decode(answer);
        FileSettings settings =
                switch (type) {
                    case STANDARD, BACKUP -> new FileSettings.Data(access, type == BACKUP, answer.u24());
                    case VALUE -> value(access, answer);
                    case LINEAR, CYCLIC ->
                        new FileSettings.Records(access, type == CYCLIC, answer.u24(), answer.u24(), answer.u24());
                    default -> throw answer.unknownValue();
                };
        answer.end();
        return settings;
    }

    private static FileSettings value(Access access, Answer answer) throws MalformedReplyException {
        int lower = answer.i32();
        int upper = answer.i32();
        int amount = answer.i32();
        int options = answer.u8();
        return new FileSettings.Value(
                access, lower, upper, amount, (options & LIMITED_CREDIT) != 0, (options & FREE_GET_VALUE) != 0);
    }

    private static Request start(Command command, int file, OptionalInt isoId, FileSettings settings) {
        Request request = command.request().u8(file);
        isoId.ifPresent(request::u16);
        return settings.access().appendTo(request);
    }
}
