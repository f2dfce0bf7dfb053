package org.cardwright.simulator.desfire;

import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;

/** What all five kinds of file share. */
abstract sealed class CardFile permits DataFile, ValueFile, RecordFile {
    static final int MAX_NUMBER = 0x1F;
    static final int STANDARD = 0;
    static final int BACKUP = 1;
    static final int VALUE = 2;
    static final int LINEAR = 3;
    static final int CYCLIC = 4;

    final int type;
    int isoId = Application.NO_ISO_ID;
    int communication;
    int rights;

    CardFile(int type) {
        this.type = type;
    }

    /** The answer to GetFileSettings. */
    final byte[] settings() {
        return Wire.join(new byte[] {(byte) type, (byte) communication}, Wire.bytes(rights, 2), ownSettings());
    }

    abstract byte[] ownSettings();

    /** Whether the open transaction has changed this file. */
    abstract boolean changed();

    abstract void commit();

    abstract void abort();

    abstract void saveContent(StateWriter out);

    final void save(StateWriter out) {
        saveContent(out.number(type));
        out.number(isoId + 1).number(communication).number(rights);
    }

    static CardFile load(StateReader in) {
        int type = in.number();
        CardFile file =
                switch (type) {
                    case STANDARD, BACKUP -> new DataFile(type, in.bytes());
                    case VALUE -> ValueFile.loadContent(in);
                    default -> RecordFile.loadContent(type, in);
                };
        file.isoId = in.number() - 1;
        file.communication = in.number();
        file.rights = in.number();
        return file;
    }
}
