package org.cardwright.chips.desfire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.jspecify.annotations.Nullable;

/** AuthenticateEV2First, or AuthenticateEV2NonFirst within a transaction, with an AES key in memory. */
final class Ev2Handshake implements KeyHolder.Handshake {
    private static final int RANDOM_LENGTH = 16;
    private static final int ID_LENGTH = 4;
    private static final int CAPABILITIES_LENGTH = 12;
    private static final Bytes CIPHER_KEY_LABEL = Bytes.fromHex("A55A00010080");
    private static final Bytes MAC_KEY_LABEL = Bytes.fromHex("5AA500010080");

    private final ClearKeys keys;
    private final BlockKey key;
    private final Secret ownRandom;
    private Secret cardRandom = Secret.owning(new byte[0]);
    private Ev2Session.@Nullable Transaction continued;

    Ev2Handshake(ClearKeys keys, byte[] value, Secret ownRandom) {
        this.keys = keys;
        this.key = BlockKey.aes(value);
        this.ownRandom = ownRandom;
    }

    /** The first command. {@code open} is the transaction of the session that this one replaces. */
    Request begin(int keyNumber, Ev2Session.@Nullable Transaction open) {
        continued = open;
        // The zero is the length of the reader's capabilities.
        return open == null
                ? Command.AUTHENTICATE_EV2_FIRST.request().u8(keyNumber).u8(0)
                : Command.AUTHENTICATE_EV2_NON_FIRST.request().u8(keyNumber);
    }

    int proofLength() {
        return continued == null ? ID_LENGTH + RANDOM_LENGTH + CAPABILITIES_LENGTH : RANDOM_LENGTH;
    }

    @Override
    public boolean legacy() {
        return false;
    }

    @Override
    public byte[] answer(byte[] challenge) {
        cardRandom = Secret.owning(key.decrypt(key.zeroBlock(), challenge));
        try (Secret rotated = ClearHandshake.rotated(cardRandom);
                Secret both = Secret.owning(Bytes.concat(ownRandom.expose(), rotated.expose()))) {
            return key.encrypt(key.zeroBlock(), both.expose());
        }
    }

    @Override
    public Optional<Session> finish(byte[] proof) {
        int at = continued == null ? ID_LENGTH : 0;
        try (Secret plain = Secret.owning(key.decrypt(key.zeroBlock(), proof));
                Secret echoed = Secret.owning(Arrays.copyOfRange(plain.expose(), at, at + RANDOM_LENGTH));
                Secret expected = ClearHandshake.rotated(ownRandom)) {
            if (!echoed.sameAs(expected)) {
                return Optional.empty();
            }
            Ev2Session.Transaction transaction = continued == null
                    ? new Ev2Session.Transaction(Bytes.of(Arrays.copyOf(plain.expose(), ID_LENGTH)), 0)
                    : continued;
            return Optional.of(
                    new Ev2Session(sessionKey(CIPHER_KEY_LABEL), sessionKey(MAC_KEY_LABEL), transaction, keys));
        }
    }

    /** The CMAC of the label, A[0..1], A[2..7] xor B[0..5], B[6..15] and A[8..15]. */
    private BlockKey sessionKey(Bytes label) {
        byte[] a = ownRandom.expose();
        byte[] b = cardRandom.expose();
        ByteBuffer vector =
                ByteBuffer.allocate(2 * RANDOM_LENGTH).put(label.toArray()).put(a, 0, 2);
        for (int i = 0; i < 6; i++) {
            vector.put((byte) (a[2 + i] ^ b[i]));
        }
        try (Secret input = Secret.owning(vector.put(b, 6, 10).put(a, 8, 8).array());
                Secret value = Secret.owning(key.cmac(key.zeroBlock(), input.expose()))) {
            return BlockKey.aes(value.expose());
        }
    }

    @Override
    public void close() {
        key.close();
        ownRandom.close();
        cardRandom.close();
    }
}
