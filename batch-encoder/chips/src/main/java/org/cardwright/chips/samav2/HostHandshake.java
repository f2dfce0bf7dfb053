package org.cardwright.chips.samav2;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;

/** The three parts that AuthenticateHost and LockUnlock share, in which host and SAM each prove the entry's key. */
final class HostHandshake {
    private static final int SHORT_RANDOM = 12;
    private static final int BLOCK = 16;
    private static final int PIECE = 5;
    private static final int EXCHANGE_KEY = 0x91;
    private static final int CIPHER_KEY = 0x81;
    private static final int MAC_KEY = 0x82;

    private final CardLink link;
    private final Instruction instruction;
    private final Consumer<byte[]> random;

    HostHandshake(CardLink link, Instruction instruction, Consumer<byte[]> random) {
        this.link = link;
        this.instruction = instruction;
        this.random = random;
    }

    /**
     * Returns the session keys, or empty if the SAM holds another key, or none of that version and type.
     *
     * @param opening the command of part 1
     * @param terms the four bytes that bind the mode or operation into both MACs
     */
    Optional<FullProtection> run(byte[] opening, byte[] terms, Secret keyValue) throws CardException {
        Reply first = open(link, instruction, opening);
        if (SamStatus.NO_SUCH_KEY_VERSION.is(first.status()) || SamStatus.CONDITIONS_NOT_MET.is(first.status())) {
            return Optional.empty();
        }
        byte[] samRandom = SamStatus.expect(instruction, first, SamStatus.MORE_PARTS, SHORT_RANDOM);
        byte[] hostRandom = random(SHORT_RANDOM);
        try (BlockKey key = BlockKey.aes(keyValue.expose())) {
            Reply second = send(Bytes.concat(FullProtection.mac(key, samRandom, terms), hostRandom));
            if (SamStatus.WRONG_PROOF.is(second.status())) {
                return Optional.empty();
            }
            byte[] answer =
                    SamStatus.expect(instruction, second, SamStatus.MORE_PARTS, FullProtection.MAC_LENGTH + BLOCK);
            requireEqual(FullProtection.mac(key, hostRandom, terms), Arrays.copyOf(answer, FullProtection.MAC_LENGTH));
            try (BlockKey exchangeKey = derive(key, hostRandom, samRandom, 7, 0, EXCHANGE_KEY)) {
                return Optional.of(finish(key, exchangeKey, exchangeKey.lastBlock(answer)));
            }
        }
    }

    /** A part 1 that was left open makes the SAM turn the next one away, once. */
    static Reply open(CardLink link, Instruction instruction, byte[] opening) throws CardException {
        Reply reply = Reply.to(link, instruction.title(), opening);
        return SamStatus.WRONG_LENGTH.is(reply.status()) ? Reply.to(link, instruction.title(), opening) : reply;
    }

    private FullProtection finish(BlockKey key, BlockKey exchangeKey, byte[] challenge) throws CardException {
        byte[] zero = key.zeroBlock();
        try (Secret a = Secret.owning(random(BLOCK));
                Secret b = Secret.owning(exchangeKey.decrypt(zero, challenge))) {
            Reply third = send(exchangeKey.encrypt(zero, Bytes.concat(a.expose(), rotated(b.expose(), 2))));
            byte[] proof = SamStatus.expect(instruction, third, Reply.SUCCESS, BLOCK);
            requireEqual(exchangeKey.encrypt(zero, rotated(a.expose(), 2)), proof);
            return new FullProtection(
                    derive(key, a.expose(), b.expose(), 11, 4, CIPHER_KEY),
                    derive(key, a.expose(), b.expose(), 7, 0, MAC_KEY));
        }
    }

    /** Enciphers five bytes of each random number, five of the two xored, and a constant. */
    private static BlockKey derive(BlockKey key, byte[] host, byte[] sam, int taken, int xored, int constant) {
        ByteBuffer block = ByteBuffer.allocate(BLOCK)
                .put(host, taken, PIECE)
                .put(sam, taken, PIECE)
                .put(Bytes.xor(host, sam), xored, PIECE)
                .put((byte) constant);
        try (Secret derived = Secret.owning(key.encrypt(key.zeroBlock(), block.array()))) {
            return BlockKey.aes(derived.expose());
        }
    }

    static byte[] rotated(byte[] bytes, int by) {
        return Bytes.concat(Arrays.copyOfRange(bytes, by, bytes.length), Arrays.copyOf(bytes, by));
    }

    private Reply send(byte[] data) throws CardException {
        return Reply.to(link, instruction.title(), instruction.asking(0, 0, data));
    }

    private void requireEqual(byte[] expected, byte[] given) throws MalformedReplyException {
        if (!MessageDigest.isEqual(expected, given)) {
            throw MalformedReplyException.wrongProof(instruction.title());
        }
    }

    private byte[] random(int length) {
        byte[] bytes = new byte[length];
        random.accept(bytes);
        return bytes;
    }
}
