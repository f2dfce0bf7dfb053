package org.cardwright.chips.desfire;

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
}
