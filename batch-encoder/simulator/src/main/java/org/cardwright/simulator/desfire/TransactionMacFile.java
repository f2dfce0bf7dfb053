package org.cardwright.simulator.desfire;

import java.util.Arrays;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;

/**
 * Counts an application's committed transactions, and keeps a MAC of the last. The session key is the published one.
 * Stand-in: a chip computes the MAC over the transaction's commands, and here it covers no data.
 */
final class TransactionMacFile extends CardFile {
    static final int AES_KEY = 0x02;
    static final int KEY_LENGTH = 16;
    private static final int MAC_LENGTH = 8;

    private final byte[] keyAndVersion;
    private int counter;
    private byte[] mac = new byte[MAC_LENGTH];

    TransactionMacFile(byte[] keyAndVersion) {
        super(TRANSACTION_MAC);
        this.keyAndVersion = keyAndVersion;
    }

    /** For the transaction that gets this number. */
    static byte[] sessionKey(byte[] key, int number, byte[] uid) {
        return Ev2Messaging.cmac(key, new byte[] {0x5A, 0x00, 0x01, 0x00, (byte) 0x80}, Wire.bytes(number, 4), uid);
    }

    void count(byte[] uid) {
        counter++;
        mac = Ev2Messaging.truncated(
                Ev2Messaging.cmac(sessionKey(Arrays.copyOf(keyAndVersion, KEY_LENGTH), counter, uid)));
    }

    byte[] read(int offset, int length) {
        return new DataFile(STANDARD, Wire.join(Wire.bytes(counter, 4), mac)).read(offset, length);
    }

    @Override
    byte[] ownSettings() {
        return new byte[] {AES_KEY, keyAndVersion[KEY_LENGTH]};
    }

    @Override
    boolean changed() {
        return false;
    }

    @Override
    void commit() {}

    @Override
    void abort() {}

    @Override
    void saveContent(StateWriter out) {
        out.bytes(keyAndVersion).number(counter).bytes(mac);
    }

    static TransactionMacFile loadContent(StateReader in) {
        TransactionMacFile file = new TransactionMacFile(in.bytes());
        file.counter = in.number();
        file.mac = in.bytes();
        return file;
    }
}
