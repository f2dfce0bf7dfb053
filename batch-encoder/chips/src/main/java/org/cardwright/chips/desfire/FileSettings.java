package org.cardwright.chips.desfire;

import java.util.Optional;
import org.cardwright.common.Bytes;

/** A file's kind, size and access, as it is created and as GetFileSettings tells it. */
public sealed interface FileSettings {
    Access access();

    FileSettings with(Access access);

    /** A standard file is written at once, a backup file at CommitTransaction. */
    record Data(Access access, boolean backup, int size) implements FileSettings {
        @Override
        public Data with(Access other) {
            return new Data(other, backup, size);
        }
    }

    /**
     * A purse or counter.
     *
     * @param amount on creation the first value; read from a card, the most that LimitedCredit may add
     */
    record Value(Access access, int lower, int upper, int amount, boolean limitedCredit, boolean freeGetValue)
            implements FileSettings {
        @Override
        public Value with(Access other) {
            return new Value(other, lower, upper, amount, limitedCredit, freeGetValue);
        }
    }

    /**
     * A linear or cyclic record file.
     *
     * @param created a cyclic file keeps one record fewer than this
     * @param present ignored on creation
     */
    record Records(Access access, boolean cyclic, int recordSize, int created, int present) implements FileSettings {
        @Override
        public Records with(Access other) {
            return new Records(other, cyclic, recordSize, created, present);
        }
    }

    /** Where an EV2 keeps the count of an application's transactions, and the MAC of the last. Its key cannot be read. */
    record TransactionMac(Access access, int keyVersion) implements FileSettings {
        /** Four bytes of counter, low byte first, and eight of MAC. */
        public static final int SIZE = 12;

        @Override
        public TransactionMac with(Access other) {
            return new TransactionMac(other, keyVersion);
        }
    }

    /**
     * A file of an unknown type, or with options that are not known here, such as secure dynamic messaging.
     *
     * @param answer all that GetFileSettings gave
     * @param known the part that was understood, if the type is a known one
     */
    record Unknown(Access access, Bytes answer, Optional<FileSettings> known) implements FileSettings {
        @Override
        public Unknown with(Access other) {
            return new Unknown(other, answer, known.map(part -> part.with(other)));
        }
    }
}
