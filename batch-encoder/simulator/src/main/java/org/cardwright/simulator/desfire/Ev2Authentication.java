package org.cardwright.simulator.desfire;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** AuthenticateEV2First begins a transaction. NonFirst changes the key within one, and keeps its identifier and counter. */
final class Ev2Authentication {
    private static final int ID_LENGTH = 4;
    private static final int CAPABILITIES_LENGTH = 6;

    private final Session session;
    private final IntFunction<byte[]> random;
    private final @Nullable Ev2Messaging continued;
    private final int keyNumber;
    private final byte[] readerCapabilities;
    private final byte[] key;
    private final byte[] rndB;

    private Ev2Authentication(
            Session session, Command command, IntFunction<byte[]> random, @Nullable Ev2Messaging continued) {
        this.session = session;
        this.random = random;
        this.continued = continued;
        session.endAuthentication();
        keyNumber = command.number(1);
        readerCapabilities = session.open(command, continued == null ? command.number(1) : 0, Mode.PLAIN);
        key = session.selected().key(keyNumber);
        Status.AUTHENTICATION_ERROR.unless(session.selected().keyType() == KeyType.AES);
        rndB = random.apply(Ev2Messaging.BLOCK);
    }

    static Answer first(Session session, Command command, IntFunction<byte[]> random) {
        session.abortTransaction();
        return new Ev2Authentication(session, command, random, null).challenge();
    }

    static Answer nonFirst(Session session, Command command, IntFunction<byte[]> random) {
        if (!(session.messaging() instanceof Ev2Messaging open)) {
            throw Status.PERMISSION_DENIED.refusal();
        }
        return new Ev2Authentication(session, command, random, open).challenge();
    }

    private Answer challenge() {
        return new Answer(cipher().encipher(rndB), this::finish);
    }

    private Answer finish(byte[] cryptogram) {
        Status.WRONG_LENGTH.unless(cryptogram.length == 2 * rndB.length);
        byte[] clear = cipher().decipher(cryptogram);
        byte[] rndA = Arrays.copyOf(clear, rndB.length);
        Status.AUTHENTICATION_ERROR.unless(Arrays.equals(clear, Wire.join(rndA, Authentication.rotated(rndB))));
        byte[] proof = Authentication.rotated(rndA);
        if (continued != null) {
            session.authenticated(
                    keyNumber, Ev2Messaging.agreed(key, rndA, rndB, continued.transactionId, continued.counter()));
            return Answer.last(cipher().encipher(proof));
        }
        byte[] id = random.apply(ID_LENGTH);
        session.authenticated(keyNumber, Ev2Messaging.agreed(key, rndA, rndB, id, 0));
        return Answer.last(cipher().encipher(Wire.join(
                id, proof, new byte[CAPABILITIES_LENGTH], Arrays.copyOf(readerCapabilities, CAPABILITIES_LENGTH))));
    }

    private Cbc cipher() {
        return new Cbc(KeyType.AES, key);
    }
}
