package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_MODULUS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PUBLIC_EXPONENT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKG_MGF1_SHA1;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKG_MGF1_SHA256;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_AES;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_RSA;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_CBC_PAD;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_ECB;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_KEY_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_KEY_WRAP;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_KEY_WRAP_KWP;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_KEY_WRAP_PAD;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_RSA_PKCS_KEY_PAIR_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_RSA_PKCS_OAEP;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_SHA256;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_SHA_1;

import java.security.GeneralSecurityException;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.crypto.Cipher;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.Wrapper;
import org.bouncycastle.crypto.engines.RFC3394WrapEngine;
import org.bouncycastle.crypto.engines.RFC5649WrapEngine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyPairs;
import org.jspecify.annotations.Nullable;
import org.xipki.pkcs11.wrapper.AttributeVector;
import org.xipki.pkcs11.wrapper.KeyPairTemplate;
import org.xipki.pkcs11.wrapper.Mechanism;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.PKCS11KeyPair;
import org.xipki.pkcs11.wrapper.Session;
import org.xipki.pkcs11.wrapper.params.ByteArrayParams;
import org.xipki.pkcs11.wrapper.params.RSA_PKCS_OAEP_PARAMS;

/**
 * Brings a key in by C_UnwrapKey, under temporary keys. Those are session objects, which the token forgets by itself if
 * the process ends. The caller holds the session's lock.
 */
final class KeyUnwrapper {
    private static final int AES_BLOCK = 16;
    private static final KeyAlgorithm WRAPPING = KeyAlgorithm.AES256;

    /** An AES key on the token that may unwrap, and a way to encrypt one block under it. */
    private record WrappingKey(long handle, UnaryOperator<byte[]> encryptBlock) {}

    private final Session session;
    private final boolean privateObjects;
    private @Nullable PKCS11KeyPair rsa;

    KeyUnwrapper(Session session, boolean privateObjects) {
        this.session = session;
        this.privateObjects = privateObjects;
    }

    long unwrap(ImportMethod method, Secret value, AttributeVector template)
            throws PKCS11Exception, GeneralSecurityException {
        if (method == ImportMethod.RSA_OAEP_SHA256 || method == ImportMethod.RSA_OAEP_SHA1) {
            return unwrapByRsa(method == ImportMethod.RSA_OAEP_SHA256, value, template);
        }
        try (ClearKey ours = ClearKey.random(WRAPPING)) {
            WrappingKey key = wrappingKey(ours);
            try {
                return session.unwrapKey(mechanism(method), key.handle(), wrap(method, key, value), template);
            } catch (BlockRefused e) {
                throw e.refusal;
            } finally {
                session.destroyObject(key.handle());
            }
        }
    }

    private long unwrapByRsa(boolean sha256, Secret value, AttributeVector template)
            throws PKCS11Exception, GeneralSecurityException {
        PKCS11KeyPair pair = rsaPair();
        AttributeVector half = session.getAttrValues(pair.getPublicKey(), CKA_MODULUS, CKA_PUBLIC_EXPONENT);
        MGF1ParameterSpec hash = sha256 ? MGF1ParameterSpec.SHA256 : MGF1ParameterSpec.SHA1;
        Cipher cipher = Cipher.getInstance("RSA/ECB/OAEPPadding");
        cipher.init(
                Cipher.ENCRYPT_MODE,
                KeyPairs.rsaPublicKey(half.modulus(), half.publicExponent()),
                new OAEPParameterSpec(hash.getDigestAlgorithm(), "MGF1", hash, PSource.PSpecified.DEFAULT));
        Mechanism oaep = new Mechanism(
                CKM_RSA_PKCS_OAEP,
                sha256
                        ? new RSA_PKCS_OAEP_PARAMS(CKM_SHA256, CKG_MGF1_SHA256)
                        : new RSA_PKCS_OAEP_PARAMS(CKM_SHA_1, CKG_MGF1_SHA1));
        return session.unwrapKey(oaep, pair.getPrivateKey(), cipher.doFinal(value.expose()), template);
    }

    private PKCS11KeyPair rsaPair() throws PKCS11Exception {
        if (rsa == null) {
            AttributeVector publicHalf = AttributeVector.newPublicKey(CKK_RSA)
                    .token(false)
                    .wrap(true)
                    .modulusBits(KeyPairs.RSA_BITS)
                    .publicExponent(RSAKeyGenParameterSpec.F4);
            rsa = session.generateKeyPair(
                    new Mechanism(CKM_RSA_PKCS_KEY_PAIR_GEN),
                    new KeyPairTemplate(temporary(AttributeVector.newPrivateKey(CKK_RSA)), publicHalf));
        }
        return rsa;
    }

    /** One of ours is better, since the clear key then never reaches the library. Else the token makes one and encrypts. */
    private WrappingKey wrappingKey(ClearKey ours) throws PKCS11Exception, GeneralSecurityException {
        for (boolean sha256 : List.of(true, false)) {
            try {
                long handle = unwrapByRsa(sha256, ours.material(), temporary(AttributeVector.newSecretKey(CKK_AES)));
                return new WrappingKey(handle, ours.cipher()::ecb);
            } catch (PKCS11Exception e) {
                TokenFailure.requireRefusal(session, e);
            }
        }
        long handle = session.generateKey(
                new Mechanism(CKM_AES_KEY_GEN),
                temporary(AttributeVector.newSecretKey(CKK_AES)).encrypt(true).valueLen(WRAPPING.keyLength()));
        return new WrappingKey(handle, block -> {
            try {
                return session.encryptSingle(new Mechanism(CKM_AES_ECB), handle, block);
            } catch (PKCS11Exception e) {
                throw new BlockRefused(e);
            }
        });
    }

    private AttributeVector temporary(AttributeVector key) {
        return key.token(false)
                .private_(privateObjects)
                .sensitive(true)
                .extractable(false)
                .unwrap(true);
    }

    /** The key is new each time, so a zero IV is safe. */
    private static Mechanism mechanism(ImportMethod method) {
        return switch (method) {
            case AES_KEY_WRAP -> new Mechanism(CKM_AES_KEY_WRAP);
            case AES_KEY_WRAP_KWP -> new Mechanism(CKM_AES_KEY_WRAP_KWP);
            case AES_KEY_WRAP_PAD -> new Mechanism(CKM_AES_KEY_WRAP_PAD);
            default -> new Mechanism(CKM_AES_CBC_PAD, new ByteArrayParams(new byte[AES_BLOCK]));
        };
    }

    private static byte[] wrap(ImportMethod method, WrappingKey key, Secret value) {
        if (method == ImportMethod.AES_CBC_PAD) {
            int padding = AES_BLOCK - value.length() % AES_BLOCK;
            try (Secret padded = Secret.owning(Arrays.copyOf(value.expose(), value.length() + padding))) {
                Arrays.fill(padded.expose(), value.length(), padded.length(), (byte) padding);
                return DirectCiphers.chain(new byte[AES_BLOCK], padded.expose(), key.encryptBlock()::apply);
            }
        }
        BlockCipher engine = new Engine(key.encryptBlock());
        Wrapper wrapper =
                method == ImportMethod.AES_KEY_WRAP ? new RFC3394WrapEngine(engine) : new RFC5649WrapEngine(engine);
        wrapper.init(true, new KeyParameter(new byte[WRAPPING.keyLength()]));
        return wrapper.wrap(value.expose(), 0, value.length());
    }

    /** Lets the library's key wrap run on a key that it cannot see. */
    private record Engine(UnaryOperator<byte[]> encryptBlock) implements BlockCipher {
        @Override
        public void init(boolean encrypt, CipherParameters unused) {}

        @Override
        public String getAlgorithmName() {
            return "AES";
        }

        @Override
        public int getBlockSize() {
            return AES_BLOCK;
        }

        @Override
        public int processBlock(byte[] in, int from, byte[] out, int to) {
            try (Secret block = Secret.owning(Arrays.copyOfRange(in, from, from + AES_BLOCK))) {
                System.arraycopy(encryptBlock.apply(block.expose()), 0, out, to, AES_BLOCK);
            }
            return AES_BLOCK;
        }

        @Override
        public void reset() {}
    }

    private static final class BlockRefused extends RuntimeException {
        private final PKCS11Exception refusal;

        BlockRefused(PKCS11Exception refusal) {
            super(refusal);
            this.refusal = refusal;
        }
    }
}
