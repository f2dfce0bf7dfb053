package org.cardwright.hsm;

import java.io.ByteArrayOutputStream;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.SignatureSpi;
import java.util.Objects;
import org.cardwright.common.keys.KeyId;
import org.jspecify.annotations.Nullable;

/**
 * A vault's key pair for code that signs through the JCA. It outlives the token's removal and return, which a
 * SunPKCS11 key does not. For XMLDSig, set the context property {@link #XMLDSIG_PROVIDER} to {@link #PROVIDER}.
 */
public record VaultSigningKey(Vault vault, KeyId id) implements PrivateKey {
    public static final String XMLDSIG_PROVIDER = "org.jcp.xml.dsig.internal.dom.SignatureProvider";

    /** Signs with SHA1 and SHA256, {@code withRSA} and {@code withECDSAinP1363Format}. It need not be registered. */
    public static final Provider PROVIDER = new SigningProvider();

    @Override
    public String getAlgorithm() {
        return vault.publicKey(id).getAlgorithm();
    }

    @Override
    public @Nullable String getFormat() {
        return null;
    }

    @Override
    public byte @Nullable [] getEncoded() {
        return null;
    }

    private static final class SigningProvider extends Provider {
        SigningProvider() {
            super("CardwrightVault", "1", "Signs with keys that stay in a vault");
            for (Hash hash : Hash.values()) {
                offer(hash, "withRSA", "RSA");
                offer(hash, "withECDSAinP1363Format", "EC");
            }
        }

        private void offer(Hash hash, String scheme, String family) {
            putService(new Service(this, "Signature", hash.name() + scheme, Signer.class.getName(), null, null) {
                @Override
                public Object newInstance(Object unused) {
                    return new Signer(hash, family);
                }
            });
        }
    }

    private static final class Signer extends SignatureSpi {
        private final Hash hash;
        private final String family;
        private final ByteArrayOutputStream message = new ByteArrayOutputStream();
        private @Nullable VaultSigningKey key;

        Signer(Hash hash, String family) {
            this.hash = hash;
            this.family = family;
        }

        @Override
        protected void engineInitSign(PrivateKey offered) throws InvalidKeyException {
            if (!(offered instanceof VaultSigningKey signingKey)
                    || !signingKey.getAlgorithm().equals(family)) {
                throw new InvalidKeyException("Not a vault's " + family + " key");
            }
            key = signingKey;
            message.reset();
        }

        @Override
        protected void engineUpdate(byte next) {
            message.write(next);
        }

        @Override
        protected void engineUpdate(byte[] bytes, int offset, int length) {
            message.write(bytes, offset, length);
        }

        @Override
        protected byte[] engineSign() {
            VaultSigningKey signingKey = Objects.requireNonNull(key);
            byte[] whole = message.toByteArray();
            message.reset();
            return signingKey.vault.sign(signingKey.id, hash, whole);
        }

        @Override
        protected void engineInitVerify(PublicKey unused) throws InvalidKeyException {
            throw new InvalidKeyException("Verifying needs no vault");
        }

        @Override
        protected boolean engineVerify(byte[] signature) throws SignatureException {
            throw new SignatureException("Verifying needs no vault");
        }

        @Deprecated
        @Override
        protected void engineSetParameter(String name, Object value) {
            throw new UnsupportedOperationException("These signatures have no parameters");
        }

        @Deprecated
        @Override
        protected Object engineGetParameter(String name) {
            throw new UnsupportedOperationException("These signatures have no parameters");
        }
    }
}
