package org.cardwright.chips.desfire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;

/** Three-pass authentication with a key in memory. */
final class ClearHandshake implements KeyHolder.Handshake {
    /** A session key is made of four bytes of each random number in turn, from these offsets. */
    private static final int PIECE = 4;

    private static final List<Integer> DES_PIECES = List.of(0, 0);
    private static final List<Integer> TDES2_PIECES = List.of(0, 4);
    private static final List<Integer> TDES3_PIECES = List.of(0, 6, 12);
    private static final List<Integer> AES_PIECES = List.of(0, 12);

    private final ClearKeys keys;
    private final boolean aes;
    private final boolean legacy;
    private final BlockKey key;
    private final List<Integer> pieces;
    private final Secret ownRandom;
    private Secret cardRandom = Secret.owning(new byte[0]);
    private byte[] iv;

    ClearHandshake(ClearKeys keys, KeyAlgorithm algorithm, byte[] value, boolean legacy, Secret ownRandom) {
        this.keys = keys;
        this.aes = algorithm == KeyAlgorithm.AES128;
        this.legacy = legacy;
        this.key = blockKey(value);
        this.ownRandom = ownRandom;
        this.iv = key.zeroBlock();
        this.pieces = switch (algorithm) {
            case AES128 -> AES_PIECES;
            case TDES3 -> TDES3_PIECES;
            default -> ClearKeys.isSingleDes(value) ? DES_PIECES : TDES2_PIECES;
        };
    }

    static int randomLength(KeyAlgorithm algorithm) {
        return algorithm == KeyAlgorithm.TDES2 ? 8 : 16;
    }

    @Override
    public boolean legacy() {
        return legacy;
    }

    @Override
    public byte[] answer(byte[] challenge) {
        cardRandom = Secret.owning(key.decrypt(iv, challenge));
        try (Secret rotated = rotated(cardRandom);
                Secret both = Secret.owning(Bytes.concat(ownRandom.expose(), rotated.expose()))) {
            if (legacy) {
                return key.sendLegacy(both.expose());
            }
            byte[] answer = key.encrypt(key.lastBlock(challenge), both.expose());
            iv = key.lastBlock(answer);
            return answer;
        }
    }

    @Override
    public Optional<Session> finish(byte[] proof) {
        try (Secret echoed = Secret.owning(key.decrypt(iv, proof));
                Secret expected = rotated(ownRandom)) {
            if (!echoed.sameAs(expected)) {
                return Optional.empty();
            }
        }
        try (Secret value = sessionKey()) {
            BlockKey sessionKey = blockKey(value.expose());
            return Optional.of(legacy ? new LegacySession(sessionKey, keys) : new Ev1Session(sessionKey, keys));
        }
    }

    private Secret sessionKey() {
        ByteBuffer value = ByteBuffer.allocate(2 * PIECE * pieces.size());
        for (int offset : pieces) {
            value.put(ownRandom.expose(), offset, PIECE).put(cardRandom.expose(), offset, PIECE);
        }
        return Secret.owning(value.array());
    }

    private BlockKey blockKey(byte[] value) {
        return aes ? BlockKey.aes(value) : BlockKey.tdes(value);
    }

    static Secret rotated(Secret random) {
        byte[] bytes = random.expose();
        byte[] rotated = Arrays.copyOfRange(bytes, 1, bytes.length + 1);
        rotated[bytes.length - 1] = bytes[0];
        return Secret.owning(rotated);
    }

    @Override
    public void close() {
        key.close();
        ownRandom.close();
        cardRandom.close();
    }
}
