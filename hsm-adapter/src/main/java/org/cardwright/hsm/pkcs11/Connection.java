package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKS_RW_USER_FUNCTIONS;

import java.security.KeyStoreException;
import java.security.PublicKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.VaultInfo;
import org.jspecify.annotations.Nullable;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;
import org.xipki.pkcs11.wrapper.TokenException;

/** A logged-in token and what is known of its keys. All of it dies with the library's generation. */
final class Connection {
    private static final Texts TEXTS = Texts.of(Connection.class);

    private final Library library;
    private final Library.PresentToken token;
    private final int generation;
    private final Session session;
    private final TokenObjects objects;
    private final Map<KeyId, TokenObjects.Found> known = new ConcurrentHashMap<>();
    private final Map<KeyId, PublicKey> publicKeys = new ConcurrentHashMap<>();
    private @Nullable TokenCiphers ciphers;

    Connection(Library library, Library.PresentToken token, Pin pin) throws PKCS11Exception {
        this.library = library;
        this.token = token;
        generation = library.generation();
        session = token.slot().getToken().openSession(true);
        objects = new TokenObjects(session);
        try {
            library.logins().logIn(session, token.serial(), pin);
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

    /** Made on first use, since listing and signing need no provider. */
    synchronized TokenCiphers ciphers() throws KeyStoreException {
        if (ciphers == null) {
            ciphers = new TokenCiphers(library.newProvider(token.slot().getSlotID()));
        }
        return ciphers;
    }

    /** A token that is gone, or logged out, looks like an empty one: so every "not found" is followed by this. */
    VaultInfo confirmPresent() throws TokenException {
        Library.PresentToken now =
                new Library.PresentToken(token.slot(), token.slot().getToken().getTokenInfo());
        if (!now.serial().equals(token.serial()) || session.getSessionInfo().getState() != CKS_RW_USER_FUNCTIONS) {
            throw new TokenException("The token was changed or logged out");
        }
        return now.describe();
    }

    List<KeyInfo> list() throws TokenException {
        List<TokenObjects.Found> all = objects.all();
        confirmPresent();
        known.values().stream()
                .filter(cached -> !all.contains(cached))
                .forEach(gone -> forget(gone.info().id()));
        return all.stream().map(TokenObjects.Found::info).toList();
    }

    Optional<TokenObjects.Found> find(KeyId id) throws TokenException {
        TokenObjects.Found cached = known.get(id);
        if (cached != null) {
            return Optional.of(cached);
        }
        Optional<TokenObjects.Found> found = objects.find(id);
        confirmPresent();
        found.ifPresent(key -> known.put(id, key));
        return found;
    }

    PublicKey publicKey(KeyInfo key) throws TokenException {
        PublicKey cached = publicKeys.get(key.id());
        if (cached == null) {
            Optional<PublicKey> read = objects.publicKey(key);
            confirmPresent();
            cached = read.orElseThrow(() -> TEXTS.notReady("key.noPublicHalf", key.id()));
            publicKeys.put(key.id(), cached);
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
        if (logOut) {
            session.logout();
        }
        session.closeSession();
    }
}
