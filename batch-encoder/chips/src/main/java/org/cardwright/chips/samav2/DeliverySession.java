package org.cardwright.chips.samav2;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.crypto.Crc;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;

/** The one thing done in AV1 mode: replacing the zero TDEA master key of a new SAM with an AES key. */
public final class DeliverySession implements AutoCloseable {
    private static final int BLOCK = 8;
    private static final int AV1_ENTRY_LENGTH = 60;

    private final CardLink link;
    private final BlockKey sessionKey;

    private DeliverySession(CardLink link, BlockKey sessionKey) {
        this.link = link;
        this.sessionKey = sessionKey;
    }

    /** Empty if entry 0 is no longer the delivered key. */
    static Optional<DeliverySession> open(CardLink link, Consumer<byte[]> random) throws CardException {
        Instruction instruction = Instruction.AUTHENTICATE_HOST;
        Reply first = HostHandshake.open(link, instruction, instruction.asking(0, 0, KeyRef.MASTER.bytes()));
        if (first.status() != SamStatus.MORE_PARTS || first.data().length != BLOCK) {
            return Optional.empty();
        }
        try (BlockKey key = BlockKey.tdes(new byte[KeyEntry.KEY_LENGTH])) {
            byte[] zero = key.zeroBlock();
            byte[] a = new byte[BLOCK];
            random.accept(a);
            byte[] b = key.decrypt(zero, first.data());
            byte[] answer = key.encrypt(zero, Bytes.concat(a, HostHandshake.rotated(b, 1)));
            Reply second = Reply.to(link, instruction.title(), instruction.asking(0, 0, answer));
            if (SamStatus.WRONG_PROOF.is(second.status())) {
                return Optional.empty();
            }
            byte[] proof = SamStatus.expect(instruction, second, Reply.SUCCESS, BLOCK);
            if (!MessageDigest.isEqual(proof, key.encrypt(zero, HostHandshake.rotated(a, 1)))) {
                throw MalformedReplyException.wrongProof(instruction.title());
            }
            // The zero key has equal halves, so the session key is single DES.
            byte[] half = Bytes.concat(Arrays.copyOf(a, BLOCK / 2), Arrays.copyOf(b, BLOCK / 2));
            return Optional.of(new DeliverySession(link, BlockKey.tdes(Bytes.concat(half, half))));
        }
    }

    public void setMasterKey(Secret aesKey) throws CardException {
        Instruction instruction = Instruction.CHANGE_KEY_ENTRY;
        try (Secret whole = KeyEntry.samMaster().encode(List.of(aesKey, aesKey, aesKey));
                Secret entry = Secret.owning(Arrays.copyOf(whole.expose(), AV1_ENTRY_LENGTH));
                Secret plain = Secret.owning(Bytes.concat(entry.expose(), Crc.crc16(entry.expose())))) {
            byte[] cipherText = sessionKey.encrypt(sessionKey.zeroBlock(), plain.expose());
            byte[] apdu = instruction.telling(KeyRef.MASTER.entry(), SamAv2.WHOLE_ENTRY, cipherText);
            SamStatus.expect(instruction, Reply.to(link, instruction.title(), apdu), Reply.SUCCESS, 0);
        }
    }

    @Override
    public void close() {
        sessionKey.close();
    }
}
