package org.cardwright.chips.desfire;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;

/** File settings on the wire. */
final class FileCodec {
    private static final int STANDARD = 0;
    private static final int BACKUP = 1;
    private static final int VALUE = 2;
    private static final int LINEAR = 3;
    private static final int CYCLIC = 4;
    private static final int TRANSACTION_MAC = 5;
    private static final int AES_KEY = 0x02;
    private static final int KNOWN_OPTIONS = Access.ADDITIONAL_RIGHTS | 0x03;
    private static final int LIMITED_CREDIT = 0x01;
    private static final int FREE_GET_VALUE = 0x02;

    private FileCodec() {}

    static Request creation(int file, OptionalInt isoId, FileSettings settings, boolean additionalRights) {
        if (settings instanceof FileSettings.Data data) {
            Command command = data.backup() ? Command.CREATE_BACKUP_DATA_FILE : Command.CREATE_STD_DATA_FILE;
            return start(command, file, isoId, data, additionalRights).u24(data.size());
        }
        if (settings instanceof FileSettings.Records records) {
            Command command = records.cyclic() ? Command.CREATE_CYCLIC_RECORD_FILE : Command.CREATE_LINEAR_RECORD_FILE;
            return start(command, file, isoId, records, additionalRights)
                    .u24(records.recordSize())
                    .u24(records.created());
        }
        if (!(settings instanceof FileSettings.Value value)) {
            throw new IllegalArgumentException("Not a data, record or value file");
        }
        return start(Command.CREATE_VALUE_FILE, file, OptionalInt.empty(), value, additionalRights)
                .i32(value.lower())
                .i32(value.upper())
                .i32(value.amount())
                .u8((value.limitedCredit() ? LIMITED_CREDIT : 0) | (value.freeGetValue() ? FREE_GET_VALUE : 0));
    }

    /** The key and its version follow, encrypted. */
    static Request transactionMacCreation(int file, Access access) {
        return access.appendTo(Command.CREATE_TRANSACTION_MAC_FILE.request().u8(file), false)
                .u8(AES_KEY);
    }

    static FileSettings decode(Answer answer) throws MalformedReplyException {
        int type = answer.u8();
        int options = answer.u8();
        int rights = answer.u16();
        Access access = Access.of(CommMode.of(options), rights, List.of());
        Optional<FileSettings> known = ofType(type, access, answer);
        if (known.isEmpty() || (options & ~KNOWN_OPTIONS) != 0) {
            return new FileSettings.Unknown(access, Bytes.of(answer.bytes()), known);
        }
        List<Integer> additional = new ArrayList<>();
        if ((options & Access.ADDITIONAL_RIGHTS) != 0 && answer.remaining() > 0) {
            for (int left = answer.u8(); left > 0; left--) {
                additional.add(answer.u16());
            }
        }
        FileSettings settings = known.get().with(Access.of(access.mode(), rights, additional));
        return answer.remaining() == 0
                ? settings
                : new FileSettings.Unknown(settings.access(), Bytes.of(answer.bytes()), Optional.of(settings));
    }

    private static Optional<FileSettings> ofType(int type, Access access, Answer answer)
            throws MalformedReplyException {
        return switch (type) {
            case STANDARD, BACKUP -> Optional.of(new FileSettings.Data(access, type == BACKUP, answer.u24()));
            case VALUE -> Optional.of(value(access, answer));
            case LINEAR, CYCLIC ->
                Optional.of(new FileSettings.Records(access, type == CYCLIC, answer.u24(), answer.u24(), answer.u24()));
            case TRANSACTION_MAC ->
                answer.u8() == AES_KEY
                        ? Optional.of(new FileSettings.TransactionMac(access, answer.u8()))
                        : Optional.empty();
            default -> Optional.empty();
        };
    }

    private static FileSettings value(Access access, Answer answer) throws MalformedReplyException {
        int lower = answer.i32();
        int upper = answer.i32();
        int amount = answer.i32();
        int options = answer.u8();
        return new FileSettings.Value(
                access, lower, upper, amount, (options & LIMITED_CREDIT) != 0, (options & FREE_GET_VALUE) != 0);
    }

    private static Request start(
            Command command, int file, OptionalInt isoId, FileSettings settings, boolean additionalRights) {
        Request request = command.request().u8(file);
        isoId.ifPresent(request::u16);
        return settings.access().appendTo(request, additionalRights);
    }
}
