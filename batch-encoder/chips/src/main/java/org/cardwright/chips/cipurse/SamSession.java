package org.cardwright.chips.cipurse;

import java.util.Arrays;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Bytes;

/** An authentication and its secure messaging, relayed to a SAM. */
final class SamSession extends Session {
    private static final int MAX_RELAYED = 255;

    private final CipurseSam sam;
    private final SamKeys keys;
    private final byte[] terminalResponse;

    SamSession(CipurseSam sam, SamKeys keys, byte[] terminalResponse) {
        this.sam = sam;
        this.keys = keys;
        this.terminalResponse = terminalResponse;
    }

    @Override
    byte[] terminalResponse() {
        return terminalResponse;
    }

    @Override
    boolean confirm(byte[] proof) {
        if (proof.length != Primitives.BLOCK) {
            return false;
        }
        try {
            sam.authenticateCard(proof);
            return true;
        } catch (CardException e) {
            requireCardAtFault(e);
            return false;
        }
    }

    @Override
    byte[] protect(Command command, Protection protection) {
        try {
            return sam.generate(command, protection);
        } catch (CardException e) {
            throw SamKeys.failure(e);
        }
    }

    @Override
    byte[] protectKeyUpdate(Command template, String slot) {
        Optional<SamKey> inSam = keys.inSam(slot);
        if (inSam.isEmpty()) {
            return protectKeyUpdate(template, keys.others(slot).key(slot));
        }
        try {
            return sam.generateKeyUpdate(template, inSam.get());
        } catch (CardException e) {
            throw SamKeys.failure(e);
        }
    }

    @Override
    Optional<byte[]> open(byte[] answer, Protection.Mode mode) {
        if (answer.length > MAX_RELAYED) {
            return Optional.empty();
        }
        try {
            byte[] deciphered = sam.verify(answer);
            int end = answer.length - Status.LENGTH;
            return Optional.of(
                    switch (mode) {
                        case PLAIN -> answer;
                        case MAC ->
                            Bytes.concat(
                                    Arrays.copyOf(answer, end - FrameKey.MAC_LENGTH),
                                    Arrays.copyOfRange(answer, end, answer.length));
                        case ENC -> deciphered;
                    });
        } catch (CardException e) {
            requireCardAtFault(e);
            return Optional.empty();
        }
    }

    /** The SAM forgets this session when the next begins. */
    @Override
    public void close() {}

    private static void requireCardAtFault(CardException failure) {
        if (!(failure instanceof CardRefusedException refused && refused.status() == Status.WRONG_PROOF)) {
            throw SamKeys.failure(failure);
        }
    }
}
