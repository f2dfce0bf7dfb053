package org.cardwright.chips.cipurse;

import static org.cardwright.chips.cipurse.Primitives.BLOCK;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.common.Bytes;

/** An authentication and its secure messaging, computed here. */
final class ClearSession extends Session {
    private final Function<String, byte[]> keysBySlot;
    private final byte[] terminalResponse;
    private final byte[] expectedProof;
    private final FrameKey frameKey;

    /** The card's challenge is RP and rP; the terminal's random is RT and rT. */
    ClearSession(byte[] key, byte[] challenge, byte[] random, Function<String, byte[]> keysBySlot) {
        this.keysBySlot = keysBySlot;
        byte[] cardBlock = Arrays.copyOf(challenge, BLOCK);
        byte[] terminalBlock = Arrays.copyOf(random, BLOCK);
        byte[] sessionKey = Primitives.sessionKey(
                key,
                Arrays.copyOfRange(challenge, BLOCK, CHALLENGE_LENGTH),
                Arrays.copyOfRange(random, BLOCK, CHALLENGE_LENGTH));
        terminalResponse = Bytes.concat(Primitives.encrypt(sessionKey, cardBlock), random);
        expectedProof = Primitives.encrypt(sessionKey, terminalBlock);
        byte[] mixed = Bytes.xor(sessionKey, terminalBlock);
        frameKey = new FrameKey(Primitives.oneWay(cardBlock, mixed));
        Primitives.wipe(sessionKey, mixed);
    }

    @Override
    byte[] terminalResponse() {
        return terminalResponse;
    }

    @Override
    boolean confirm(byte[] proof) {
        return MessageDigest.isEqual(proof, expectedProof);
    }

    @Override
    byte[] protect(Command command, Protection protection) {
        byte[] covered = command.covered(protection);
        if (protection.command() != Protection.Mode.ENC) {
            return Arrays.copyOf(frameKey.mac(Primitives.pad(covered)), command.elementLength(protection));
        }
        byte[] inner = Bytes.concat(command.secureHeader(), command.data, Primitives.mic(covered));
        byte[] padded = Primitives.pad(inner);
        try {
            return frameKey.encipher(padded);
        } finally {
            Primitives.wipe(covered, inner, padded);
        }
    }

    @Override
    byte[] protectKeyUpdate(Command template, String slot) {
        return protectKeyUpdate(template, keysBySlot.apply(slot));
    }

    @Override
    Optional<byte[]> open(byte[] answer, Protection.Mode mode) {
        int end = answer.length - Status.LENGTH;
        byte[] body = Arrays.copyOf(answer, end);
        byte[] status = Arrays.copyOfRange(answer, end, answer.length);
        return switch (mode) {
            case PLAIN -> {
                frameKey.mac(Primitives.pad(answer));
                yield Optional.of(answer);
            }
            case MAC -> openMaced(body, status);
            case ENC -> openEnciphered(body, status);
        };
    }

    @Override
    public void close() {
        frameKey.close();
    }

    private Optional<byte[]> openMaced(byte[] body, byte[] status) {
        int length = body.length - FrameKey.MAC_LENGTH;
        if (length < 0) {
            return Optional.empty();
        }
        byte[] clear = Bytes.concat(Arrays.copyOf(body, length), status);
        byte[] claimed = Arrays.copyOfRange(body, length, body.length);
        return MessageDigest.isEqual(frameKey.mac(Primitives.pad(clear)), claimed)
                ? Optional.of(clear)
                : Optional.empty();
    }

    /** The MIC is checked against the outer status, so an inner one that differs is refused too. */
    private Optional<byte[]> openEnciphered(byte[] body, byte[] status) {
        if (body.length % BLOCK != 0) {
            return Optional.empty();
        }
        byte[] padded = frameKey.decipher(body);
        int end = Primitives.unpaddedLength(padded);
        int length = end - Primitives.MIC_LENGTH - Status.LENGTH;
        if (length < 0) {
            return Optional.empty();
        }
        byte[] clear = Bytes.concat(Arrays.copyOf(padded, length), status);
        return MessageDigest.isEqual(
                        Bytes.concat(Primitives.mic(clear), status), Arrays.copyOfRange(padded, length, end))
                ? Optional.of(clear)
                : Optional.empty();
    }
}
