package org.cardwright.simulator.desfire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The three-pass mutual authentication, in its legacy, ISO and AES forms. */
final class Authentication {
    static final int LEGACY = 0x0A;
    static final int ISO = 0x1A;
    static final int AES = 0xAA;

    private static final int PIECE = 4;

    private final Session session;
    private final int keyNumber;
    private final boolean legacy;
    private final KeyType type;
    private final byte[] key;
    private final Cbc cipher;
    private final byte[] rndB;

    private Authentication(Session session, Command command, IntFunction<byte[]> random) {
        this.session = session;
        keyNumber = command.number(1);
        session.accept(command);
        key = session.selected().key(keyNumber);
        type = session.selected().keyType();
        legacy = command.ins == LEGACY;
        Status.AUTHENTICATION_ERROR.unless(
                legacy ? type == KeyType.DES : (command.ins == AES) == (type == KeyType.AES));
        cipher = new Cbc(type, key);
        rndB = random.apply(type.challengeLength);
    }

    static Answer begin(Session session, Command command, IntFunction<byte[]> random) {
        session.endAuthentication();
        Authentication started = new Authentication(session, command, random);
        return new Answer(started.cipher.encipher(started.rndB), started::finish);
    }

    private Answer finish(byte[] cryptogram) {
        Status.WRONG_LENGTH.unless(cryptogram.length == 2 * rndB.length);
        byte[] clear = legacy ? cipher.decipherLegacy(cryptogram) : cipher.decipher(cryptogram);
        byte[] rndA = Arrays.copyOf(clear, rndB.length);
        Status.AUTHENTICATION_ERROR.unless(Arrays.equals(clear, Wire.join(rndA, rotated(rndB))));
        Cbc sessionCipher = new Cbc(type, sessionKey(rndA));
        session.authenticated(keyNumber, legacy ? new LegacyMessaging(sessionCipher) : new Ev1Messaging(sessionCipher));
        return Answer.last((legacy ? cipher.clearIv() : cipher).encipher(rotated(rndA)));
    }

    private byte[] sessionKey(byte[] rndA) {
        int[] offsets =
                switch (type) {
                    case DES -> new int[] {0, Arrays.equals(key, 0, 8, key, 8, 16) ? 0 : 4};
                    case TRIPLE_DES -> new int[] {0, 6, 12};
                    case AES -> new int[] {0, 12};
                };
        ByteBuffer sessionKey = ByteBuffer.allocate(type.keyLength);
        for (int offset : offsets) {
            sessionKey.put(rndA, offset, PIECE).put(rndB, offset, PIECE);
        }
        return sessionKey.array();
    }

    static byte[] rotated(byte[] random) {
        byte[] rotated = Arrays.copyOfRange(random, 1, random.length + 1);
        rotated[random.length - 1] = random[0];
        return rotated;
    }
}
