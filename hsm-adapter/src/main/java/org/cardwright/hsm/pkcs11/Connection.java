package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_LOGIN_REQUIRED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKS_RW_USER_FUNCTIONS;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStoreException;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ForeignKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.VaultInfo;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;
import org.xipki.pkcs11.wrapper.TokenException;

/** A logged-in token and what is known of its keys. All of it dies with the library's generation. */
final class Connection {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final Texts TEXTS = Texts.of(Connection.class);

    private final Library library;
    private final Library.PresentToken token;
    private final int generation;
    private final Session session;
    private final TokenObjects objects;
    private final Map<KeyId, TokenObjects.Found> known = new ConcurrentHashMap<>();
    private final Map<KeyId, PublicKey> publicKeys = new ConcurrentHashMap<>();
    private final Set<KeyId> recognised = ConcurrentHashMap.newKeySet();
    private final TokenHabits habits;
    private final DirectCiphers direct;
    private final KeyCreation creation;
    private final boolean takesLogin;
    private @Nullable TokenCiphers ciphers;

    private interface ProviderWork {
        byte[] run(TokenCiphers provider) throws GeneralSecurityException, IOException;
    }

    private interface DirectWork {
        byte[] run() throws PKCS11Exception;
    }

    Connection(Library library, Library.PresentToken token, Pin pin, TokenHabits habits) throws PKCS11Exception {
        this.library = library;
        this.token = token;
        this.habits = habits;
        generation = library.generation();
        takesLogin = token.info().hasFlagBit(CKF_LOGIN_REQUIRED);
        session = token.slot().getToken().openSession(true);
        objects = new TokenObjects(session);
        direct = new DirectCiphers(library.path(), session, habits);
        creation = new KeyCreation(session, objects, direct, habits, takesLogin);
        try {
            library.logins().logIn(takesLogin ? session : null, token.label() + " " + token.serial(), pin);
        } catch (PKCS11Exception e) {
            session.closeSession();
            throw e;
        }
    }

    boolean isCurrent() {
        return generation == library.generation();
    }

    TokenObjects objects() {
        return objects;
    }

    KeyCreation creation() {
        return creation;
    }

    DirectCiphers direct() {
        return direct;
    }

    /** The keys that this connection has shown to be the ones that were used before it. */
    Set<KeyId> recognised() {
        return recognised;
    }

    byte[] encipher(TokenObjects.Found key, byte @Nullable [] iv, byte[] blocks) throws PKCS11Exception {
        KeyAlgorithm algorithm = key.info().algorithm();
        return run(
                key,
                provider -> provider.encipher(key.info(), iv, blocks),
                () -> iv == null
                        ? direct.ecb(key.handle(), algorithm, blocks)
                        : direct.cbc(key.handle(), algorithm, iv, blocks));
    }

    byte[] hmac(TokenObjects.Found key, byte[] message) throws PKCS11Exception {
        return run(key, provider -> provider.hmac(key.info(), message), () -> direct.hmac(key.handle(), message));
    }

    /** SunPKCS11 is given up only once a direct call has done what it could not. */
    private byte[] run(TokenObjects.Found key, ProviderWork first, DirectWork second) throws PKCS11Exception {
        if (habits.directCiphers || !key.suitsProvider()) {
            return second.run();
        }
        try {
            return first.run(ciphers());
        } catch (GeneralSecurityException | IOException | RuntimeException e) {
            byte[] result = second.run();
            LOG.info(
                    "Direct calls take the place of SunPKCS11 on the token {}: {}",
                    token.label(),
                    new TokenFailure(e).code());
            habits.directCiphers = true;
            return result;
        }
    }

    /** Made on first use, since listing and signing need no provider. */
    private synchronized TokenCiphers ciphers() throws KeyStoreException {
        if (ciphers == null) {
            ciphers = new TokenCiphers(library.newProvider(token.slot().getSlotID()));
        }
        return ciphers;
    }

    /** A token that is gone, or logged out, looks like an empty one: so every "not found" is followed by this. */
    VaultInfo confirmPresent() throws TokenException {
        Library.PresentToken now =
                new Library.PresentToken(token.slot(), token.slot().getToken().getTokenInfo());
        if (!now.serial().equals(token.serial()) || !isLoggedIn()) {
            throw new TokenException("The token was changed or logged out");
        }
        return now.describe();
    }

    private boolean isLoggedIn() throws PKCS11Exception {
        synchronized (session) {
            return session.getSessionInfo().getState() == CKS_RW_USER_FUNCTIONS || !takesLogin;
        }
    }

    List<KeyInfo> list(Map<KeyId, ForeignKey> adopted) throws TokenException {
        List<TokenObjects.Found> all = new ArrayList<>(objects.all());
        for (Map.Entry<KeyId, ForeignKey> key : adopted.entrySet()) {
            all.removeIf(own -> own.info().id().equals(key.getKey()));
            objects.find(key.getKey(), key.getValue()).ifPresent(all::add);
        }
        confirmPresent();
        known.values().stream()
                .filter(cached -> !all.contains(cached))
                .forEach(gone -> forget(gone.info().id()));
        return all.stream().map(TokenObjects.Found::info).toList();
    }

    Optional<TokenObjects.Found> find(KeyId id, Supplier<Map<KeyId, ForeignKey>> adopted) throws TokenException {
        TokenObjects.Found cached = known.get(id);
        if (cached != null) {
            return Optional.of(cached);
        }
        Optional<TokenObjects.Found> found = objects.find(id, adopted.get().get(id));
        confirmPresent();
        found.ifPresent(key -> known.put(id, key));
        return found;
    }

    PublicKey publicKey(TokenObjects.Found key) throws TokenException {
        KeyId id = key.info().id();
        PublicKey cached = publicKeys.get(id);
        if (cached == null) {
            Optional<PublicKey> read = objects.publicKey(key);
            confirmPresent();
            cached = read.orElseThrow(() -> TEXTS.notReady("key.noPublicHalf", id));
            publicKeys.put(id, cached);
        }
        return cached;
    }

    synchronized void forget(KeyId id) {
        known.remove(id);
        publicKeys.remove(id);
        if (ciphers != null) {
            ciphers.forget(id);
        }
    }

    void close(boolean logOut) throws PKCS11Exception {
        if (logOut && takesLogin) {
            session.logout();
        }
        session.closeSession();
    }
}
