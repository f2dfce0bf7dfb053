package org.cardwright.chips.samav2;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.CommMode;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.desfire.Session;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyAlgorithm;
import org.jspecify.annotations.Nullable;

/**
 * A key holder whose keys, diversified ones and session keys included, never leave a SAM. The SAM keeps one card's
 * session at a time, so whoever shares it must take turns.
 */
public final class SamKeyHolder implements KeyHolder {
    private static final int MAC_LENGTH = 8;
    private static final int KEY_NUMBER = 0x0F;
    private static final byte[] SUCCESS = {0x00};

    private final CardCipher sam;
    private final Function<CardKey, Optional<SamKey>> directory;
    private final Function<CardException, RuntimeException> onFailure;

    /**
     * Binds a SAM to one card's keys.
     *
     * @param directory where the SAM keeps each key, with this card's diversification input
     * @param onFailure gives what to throw when the SAM fails, which is never the card's fault
     */
    public SamKeyHolder(
            CardLink sam,
            Function<CardKey, Optional<SamKey>> directory,
            Function<CardException, RuntimeException> onFailure) {
        this.sam = new CardCipher(sam);
        this.directory = directory;
        this.onFailure = onFailure;
    }

    @Override
    public boolean holds(CardKey key) {
        return directory.apply(key).isPresent();
    }

    /** DES keys go the legacy way, the only one with a recorded exchange. */
    @Override
    public Handshake handshake(CardKey key) {
        return new SamHandshake(find(key), key.algorithm() == KeyAlgorithm.TDES2);
    }

    private SamKey find(CardKey key) {
        return directory.apply(key).orElseThrow(() -> new IllegalArgumentException("The SAM has no key " + key.slot()));
    }

    private interface Work<T> {
        T run() throws CardException;
    }

    private <T> T ask(Work<T> work) {
        try {
            return work.run();
        } catch (CardException e) {
            throw onFailure.apply(e);
        }
    }

    private final class SamHandshake implements Handshake {
        private final SamKey key;
        private final boolean legacy;
        /** The length of the proof that the SAM is waiting for, or zero. */
        private int awaited;

        SamHandshake(SamKey key, boolean legacy) {
            this.key = key;
            this.legacy = legacy;
        }

        @Override
        public boolean legacy() {
            return legacy;
        }

        @Override
        public byte[] answer(byte[] challenge) {
            byte[] answer = ask(() -> sam.answer(key, challenge));
            awaited = challenge.length;
            return answer;
        }

        @Override
        public Optional<Session> finish(byte[] proof) {
            awaited = 0;
            return ask(() -> sam.accepts(proof)) ? Optional.of(new SamSession(key, legacy)) : Optional.empty();
        }

        /** If the card gave no proof, a wrong one frees the SAM for its next command. */
        @Override
        public void close() {
            if (awaited > 0) {
                finish(new byte[awaited]);
            }
        }
    }

    private final class SamSession implements Session {
        private final SamKey inUse;
        private final boolean legacy;

        SamSession(SamKey inUse, boolean legacy) {
            this.inUse = inUse;
            this.legacy = legacy;
        }

        @Override
        public byte[] protect(byte[] command, int clearLength, CommMode mode) {
            if (mode == CommMode.ENCIPHERED) {
                // The SAM's checksum covers all that it is given, and a legacy card checks the data alone.
                byte[] given = legacy ? Arrays.copyOfRange(command, clearLength, command.length) : command;
                return Bytes.concat(
                        Arrays.copyOf(command, clearLength), ask(() -> sam.encipher(given, legacy ? 0 : clearLength)));
            }
            if (legacy) {
                requirePlain(mode);
                return command;
            }
            byte[] mac = ask(() -> sam.mac(command));
            return mode == CommMode.MACED ? Bytes.concat(command, mac) : command;
        }

        @Override
        public Optional<byte[]> open(byte[] answer, CommMode mode, int length) {
            if (legacy) {
                requirePlain(mode);
                return Optional.of(answer);
            }
            if (mode == CommMode.ENCIPHERED) {
                return ask(() -> sam.decipher(Bytes.concat(answer, SUCCESS), length));
            }
            int end = answer.length - MAC_LENGTH;
            if (end < 0) {
                return Optional.empty();
            }
            byte[] data = Arrays.copyOf(answer, end);
            byte[] signed = Bytes.concat(data, SUCCESS, Arrays.copyOfRange(answer, end, answer.length));
            return ask(() -> sam.macHolds(signed)) ? Optional.of(data) : Optional.empty();
        }

        private static void requirePlain(CommMode mode) {
            if (mode != CommMode.PLAIN) {
                throw new IllegalStateException("Through a SAM, a DES key only opens a new card; it protects no file");
            }
        }

        @Override
        public byte[] keyCryptogram(byte[] header, @Nullable CardKey old, CardKey next, boolean cardMaster) {
            SamKey replaced = old == null ? inUse : find(old);
            return ask(() -> sam.keyCryptogram(replaced, find(next), old == null, header[1] & KEY_NUMBER, cardMaster));
        }

        @Override
        public void close() {
            // The session key is in the SAM, which replaces it at the next authentication.
        }
    }
}
