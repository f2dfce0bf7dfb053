package org.cardwright.simulator.desfire;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.jspecify.annotations.Nullable;

/** What all kinds of file share. */
abstract sealed class CardFile permits DataFile, ValueFile, RecordFile, TransactionMacFile {
    static final int MAX_NUMBER = 0x1F;
    static final int STANDARD = 0;
    static final int BACKUP = 1;
    static final int VALUE = 2;
    static final int LINEAR = 3;
    static final int CYCLIC = 4;
    static final int TRANSACTION_MAC = 5;

    /** The bit of a file's options, from EV2 on, that announces additional sets of rights. */
    static final int ADDITIONAL_RIGHTS = 0x80;

    final int type;
    int isoId = Application.NO_ISO_ID;
    int communication;
    int rights;

    /** Two bytes for each set; null unless the file has that option. */
    byte @Nullable [] additionalRights;

    CardFile(int type) {
        this.type = type;
    }

    /** The answer to GetFileSettings. */
    final byte[] settings() {
        int options = communication | (additionalRights == null ? 0 : ADDITIONAL_RIGHTS);
        return Wire.join(
                new byte[] {(byte) type, (byte) options},
                Wire.bytes(rights, 2),
                ownSettings(),
                additionalRights == null
                        ? Wire.NOTHING
                        : Wire.join(Wire.bytes(additionalRights.length / 2, 1), additionalRights));
    }

    /** Who has any of these rights, in any set. */
    final List<Integer> holders(Right... anyOf) {
        byte[] sets = Wire.join(Wire.bytes(rights, 2), additionalRights == null ? Wire.NOTHING : additionalRights);
        List<Integer> holders = new ArrayList<>();
        for (int at = 0; at < sets.length; at += 2) {
            for (Right right : anyOf) {
                holders.add(right.holder(Wire.number(sets, at, 2)));
            }
        }
        return holders;
    }

    abstract byte[] ownSettings();

    /** Whether the open transaction has changed this file. */
    abstract boolean changed();

    abstract void commit();

    abstract void abort();

    abstract void saveContent(StateWriter out);

    final void save(StateWriter out) {
        saveContent(out.number(type));
        out.number(isoId + 1)
                .number(communication | (additionalRights == null ? 0 : ADDITIONAL_RIGHTS))
                .number(rights);
        if (additionalRights != null) {
            out.bytes(additionalRights);
        }
    }

    static CardFile load(StateReader in) {
        int type = in.number();
        CardFile file =
                switch (type) {
                    case STANDARD, BACKUP -> new DataFile(type, in.bytes());
                    case VALUE -> ValueFile.loadContent(in);
                    case TRANSACTION_MAC -> TransactionMacFile.loadContent(in);
                    default -> RecordFile.loadContent(type, in);
                };
        file.isoId = in.number() - 1;
        int options = in.number();
        file.communication = options & ~ADDITIONAL_RIGHTS;
        file.rights = in.number();
        file.additionalRights = (options & ADDITIONAL_RIGHTS) == 0 ? null : in.bytes();
        return file;
    }
}
