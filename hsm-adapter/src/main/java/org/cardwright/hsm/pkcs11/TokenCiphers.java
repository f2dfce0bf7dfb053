package org.cardwright.hsm.pkcs11;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.Provider;
import java.security.UnrecoverableKeyException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.cipher.SoftwareCipher;
import org.jspecify.annotations.Nullable;

/** The first choice for the daily work: SunPKCS11. Threads share a key, and never a cipher. */
final class TokenCiphers {

    private final Provider provider;
    private final KeyStore store;
    private final Map<KeyId, Key> keys = new ConcurrentHashMap<>();
    private boolean loaded;

    TokenCiphers(Provider provider) throws KeyStoreException {
        this.provider = provider;
        this.store = KeyStore.getInstance("PKCS11", provider);
    }

    byte[] encipher(KeyInfo key, byte @Nullable [] iv, byte[] blocks) throws GeneralSecurityException, IOException {
        Cipher cipher = Cipher.getInstance(
                SoftwareCipher.jcaName(key.algorithm()) + (iv == null ? "/ECB" : "/CBC") + "/NoPadding", provider);
        cipher.init(Cipher.ENCRYPT_MODE, key(key.id()), iv == null ? null : new IvParameterSpec(iv));
        return cipher.doFinal(blocks);
    }

    byte[] hmac(KeyInfo key, byte[] message) throws GeneralSecurityException, IOException {
        Mac mac = Mac.getInstance("HmacSHA256", provider);
        mac.init(key(key.id()));
        return mac.doFinal(message);
    }

    void forget(KeyId id) {
        keys.remove(id);
    }

    private Key key(KeyId id) throws GeneralSecurityException, IOException {
        Key key = keys.get(id);
        return key != null ? key : fetch(id);
    }

    private synchronized Key fetch(KeyId id) throws GeneralSecurityException, IOException {
        // The store's list of names is a snapshot, which lacks any key made since.
        if (!loaded || !store.containsAlias(id.toString())) {
            store.load(null, null);
            loaded = true;
        }
        Key key = store.getKey(id.toString(), null);
        if (key == null) {
            throw new UnrecoverableKeyException(id + " is no longer in sight");
        }
        keys.put(id, key);
        return key;
    }
}
