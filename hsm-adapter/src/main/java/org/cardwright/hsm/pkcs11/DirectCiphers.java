package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_CBC;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_ECB;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_DES3_CBC;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_DES3_ECB;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_ECDSA;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_RSA_PKCS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_SHA256_HMAC;

import java.nio.file.Path;
import java.util.Arrays;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.cipher.Tdes;
import org.xipki.pkcs11.wrapper.Mechanism;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;
import org.xipki.pkcs11.wrapper.params.ByteArrayParams;

/** Ciphers, MACs and signatures by direct calls, on one session, within what the token is found to accept. */
final class DirectCiphers {
    interface BlockFunction<E extends Exception> {
        byte[] encrypt(byte[] block) throws E;
    }

    private final Path library;
    private final Session session;
    private final TokenHabits habits;

    DirectCiphers(Path library, Session session, TokenHabits habits) {
        this.library = library;
        this.session = session;
        this.habits = habits;
    }

    /** CBC out of single blocks. */
    static <E extends Exception> byte[] chain(byte[] iv, byte[] blocks, BlockFunction<E> cipher) throws E {
        byte[] result = new byte[blocks.length];
        byte[] previous = iv;
        for (int at = 0; at < blocks.length; at += iv.length) {
            try (Secret block = Secret.owning(Arrays.copyOfRange(blocks, at, at + iv.length));
                    Secret mixed = Secret.owning(Bytes.xor(block.expose(), previous))) {
                previous = cipher.encrypt(mixed.expose());
            }
            System.arraycopy(previous, 0, result, at, iv.length);
        }
        return result;
    }

    /** How many calls to the token this work takes. */
    int callsFor(KeyAlgorithm algorithm, boolean cbc, int length) {
        int most =
                cbc && (habits.lacksCbc || length > habits.largestCall) ? algorithm.blockLength() : habits.largestCall;
        return Math.max(1, 1 + (length - 1) / most);
    }

    byte[] ecb(long key, KeyAlgorithm algorithm, byte[] blocks) throws PKCS11Exception {
        Mechanism ecb = new Mechanism(Tdes.is(algorithm) ? CKM_DES3_ECB : CKM_AES_ECB);
        byte[] result = new byte[blocks.length];
        synchronized (session) {
            for (int at = 0; at < blocks.length; ) {
                int length = Math.min(habits.largestCall, blocks.length - at);
                try (Secret part = Secret.owning(Arrays.copyOfRange(blocks, at, at + length));
                        Secret encrypted = Secret.owning(session.encryptSingle(ecb, key, part.expose()))) {
                    System.arraycopy(encrypted.expose(), 0, result, at, length);
                    at += length;
                } catch (PKCS11Exception e) {
                    TokenFailure.requireRefusal(session, e);
                    habits.largestCall = largestCall(ecb, key, length, e);
                }
            }
        }
        return result;
    }

    byte[] cbc(long key, KeyAlgorithm algorithm, byte[] iv, byte[] blocks) throws PKCS11Exception {
        synchronized (session) {
            if (habits.lacksCbc || blocks.length > habits.largestCall) {
                return chain(iv, blocks, block -> ecb(key, algorithm, block));
            }
            try {
                long cbc = Tdes.is(algorithm) ? CKM_DES3_CBC : CKM_AES_CBC;
                return session.encryptSingle(new Mechanism(cbc, new ByteArrayParams(iv)), key, blocks);
            } catch (PKCS11Exception e) {
                TokenFailure.requireRefusal(session, e);
                byte[] chained = chain(iv, blocks, block -> ecb(key, algorithm, block));
                habits.lacksCbc = e.getErrorName().startsWith("CKR_MECHANISM");
                return chained;
            }
        }
    }

    byte[] hmac(long key, byte[] message) throws PKCS11Exception {
        synchronized (session) {
            session.signInit(new Mechanism(CKM_SHA256_HMAC), key);
            return message.length == 0 ? EmptyMessage.sign(library, session) : session.sign(message);
        }
    }

    byte[] sign(long key, KeyAlgorithm algorithm, Hash hash, byte[] message) throws PKCS11Exception {
        synchronized (session) {
            return algorithm == KeyAlgorithm.RSA2048
                    ? session.signSingle(new Mechanism(CKM_RSA_PKCS), key, hash.digestInfo(message))
                    : session.signSingle(new Mechanism(CKM_ECDSA), key, hash.digest(message));
        }
    }

    /** Searches in steps of one AES block. If the token refuses even one, the size was not the cause. */
    private int largestCall(Mechanism ecb, long key, int refusedLength, PKCS11Exception refusal)
            throws PKCS11Exception {
        int step = KeyAlgorithm.AES128.blockLength();
        int accepted = 0;
        int refused = (refusedLength + step - 1) / step;
        while (refused - accepted > 1) {
            int middle = (accepted + refused) / 2;
            try {
                Arrays.fill(session.encryptSingle(ecb, key, new byte[middle * step]), (byte) 0);
                accepted = middle;
            } catch (PKCS11Exception e) {
                TokenFailure.requireRefusal(session, e);
                refused = middle;
            }
        }
        if (accepted == 0) {
            throw refusal;
        }
        return accepted * step;
    }
}
