package org.cardwright.hsm.pkcs11;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.AbstractVault;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.KeyNames;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.VaultInfo;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.TokenException;

/** A vault on a PKCS#11 token. It goes on by itself when its own token returns, and offers its PIN to no other. */
public final class Pkcs11Vault extends AbstractVault {
    private static final Logger LOG = LoggerFactory.getLogger(Pkcs11Vault.class);
    private static final Texts TEXTS = Texts.of(Pkcs11Vault.class);

    /** Must be safe to run twice: it is repeated if the connection turns out to be dead. */
    private interface Operation<T> {
        T run(Connection token) throws TokenException, GeneralSecurityException, IOException;
    }

    private final Library library;
    private final VaultInfo identity;
    private final Pin pin;
    private final Object connecting = new Object();
    private @Nullable Connection connection;
    private @Nullable Message pinRefused;
    private boolean closed;

    private Pkcs11Vault(Library library, VaultInfo identity, Pin pin) {
        this.library = library;
        this.identity = identity;
        this.pin = pin;
    }

    /** Finds the token by its label and logs in, trying the PIN once. The caller wipes the PIN. */
    public static Vault open(Path libraryFile, String label, char[] pin) {
        Library library = Library.at(libraryFile);
        Pkcs11Vault vault = new Pkcs11Vault(library, locate(library, label), new Pin(pin));
        try {
            vault.describe();
            return vault;
        } catch (RuntimeException e) {
            vault.close();
            throw e;
        }
    }

    /** Refuses as {@link #open} would if the token is not there, without needing its PIN. */
    public static void requirePresent(Path libraryFile, String label) {
        locate(Library.at(libraryFile), label);
    }

    private static VaultInfo locate(Library library, String label) {
        List<VaultInfo> tokens = Tokens.list(library.path());
        if (tokens.stream().noneMatch(token -> token.label().equals(label))) {
            try {
                library.restart(library.generation());
            } catch (TokenFailure e) {
                throw Tokens.cannotStart(library, e);
            }
            tokens = Tokens.list(library.path());
        }
        List<VaultInfo> named =
                tokens.stream().filter(token -> token.label().equals(label)).toList();
        if (named.size() > 1) {
            throw TEXTS.notReady(
                    "token.twice", label, named.stream().map(VaultInfo::serial).toList());
        }
        if (named.isEmpty()) {
            throw tokens.isEmpty()
                    ? TEXTS.notReady("token.none", label)
                    : TEXTS.notReady(
                            "token.unknown",
                            label,
                            tokens.stream().map(VaultInfo::label).toList());
        }
        return named.get(0);
    }

    @Override
    public VaultInfo describe() {
        return call(Connection::confirmPresent);
    }

    @Override
    public List<KeyInfo> keys() {
        return call(Connection::list).stream()
                .sorted(Comparator.comparing(KeyInfo::id, KeyNames.ORDER))
                .toList();
    }

    @Override
    public Optional<KeyInfo> find(KeyId id) {
        return call(token -> token.find(id)).map(TokenObjects.Found::info);
    }

    @Override
    protected void store(Map<KeyId, ClearKey> keys) {
        keys.forEach((id, key) -> call(token -> {
            if (token.find(id).isEmpty()) {
                token.objects().store(id, key);
            }
            return id;
        }));
    }

    @Override
    protected void create(KeyId id, KeyAlgorithm algorithm) {
        call(token -> {
            if (token.find(id).isEmpty()) {
                token.objects().generate(id, algorithm);
            }
            return id;
        });
    }

    @Override
    protected void remove(KeyId id) {
        call(token -> {
            Optional<TokenObjects.Found> key = token.find(id);
            token.forget(id);
            if (key.isPresent()) {
                token.objects().destroy(key.get());
            }
            return id;
        });
    }

    @Override
    protected byte[] runCipher(KeyInfo key, byte @Nullable [] iv, byte[] blocks) {
        return call(token -> token.ciphers().encipher(stored(token, key).info(), iv, blocks));
    }

    @Override
    protected Secret readFixedKey(KeyInfo key) {
        return call(token -> token.objects().value(stored(token, key))).orElseThrow(() -> notReadable(key.id()));
    }

    @Override
    protected byte[] runHmac(KeyInfo key, byte[] message) {
        return call(token -> token.ciphers().hmac(stored(token, key).info(), message));
    }

    @Override
    protected byte[] runSign(KeyInfo key, Hash hash, byte[] message) {
        return call(token -> token.objects().sign(stored(token, key), hash, message));
    }

    @Override
    protected PublicKey readPublicKey(KeyInfo key) {
        return call(token -> token.publicKey(stored(token, key).info()));
    }

    @Override
    protected void release() {
        try {
            library.call(() -> {
                synchronized (connecting) {
                    boolean last = library.logins().leave(pin);
                    pin.close();
                    closed = true;
                    Connection open = connection;
                    connection = null;
                    if (open != null && open.isCurrent()) {
                        open.close(last);
                    }
                    return last;
                }
            });
        } catch (TokenFailure e) {
            LOG.debug("The token was already gone at logout: {}", e.code());
        }
    }

    private static TokenObjects.Found stored(Connection token, KeyInfo key) throws TokenException {
        return token.find(key.id()).orElseThrow(() -> missing(key.id()));
    }

    private <T> T call(Operation<T> operation) {
        int generation = library.generation();
        try {
            try {
                return library.call(() -> operation.run(connection()));
            } catch (TokenFailure first) {
                if (!first.mayBeALoss()) {
                    throw first;
                }
                library.restart(generation);
                return library.call(() -> operation.run(connection()));
            }
        } catch (TokenFailure e) {
            throw explain(e).because(e);
        }
    }

    private Refusal explain(TokenFailure failure) {
        if (!failure.mayBeALoss()) {
            return TEXTS.notReady("token.refused", identity.label(), failure.code());
        }
        if (failure.getCause() instanceof Absent absent) {
            return new Outage(
                    absent.standIn == null
                            ? TEXTS.get("token.away", identity.label())
                            : TEXTS.get("token.other", identity.label(), identity.serial(), absent.standIn));
        }
        return new Outage(TEXTS.get("token.failing", identity.label(), failure.code()));
    }

    private Connection connection() throws TokenException {
        synchronized (connecting) {
            if (closed) {
                throw new IllegalStateException("The vault is closed");
            }
            if (pinRefused != null) {
                throw new Refusal(Refusal.Kind.NOT_READY, pinRefused);
            }
            if (connection == null || !connection.isCurrent()) {
                forgetSubkeys();
                connection = logIn(ownToken());
            }
            return connection;
        }
    }

    private Library.PresentToken ownToken() throws TokenException {
        String standIn = null;
        for (Library.PresentToken token : library.tokens()) {
            if (token.label().equals(identity.label())) {
                if (token.serial().equals(identity.serial())) {
                    return token;
                }
                standIn = token.serial();
            }
        }
        throw new Absent(standIn);
    }

    private Connection logIn(Library.PresentToken token) throws PKCS11Exception {
        try {
            return new Connection(library, token, pin);
        } catch (PKCS11Exception e) {
            if (!e.getErrorName().startsWith("CKR_PIN")) {
                throw e;
            }
            // Each try counts towards locking the token, so this PIN is never offered again.
            pinRefused = e.getErrorName().equals("CKR_PIN_LOCKED")
                    ? TEXTS.get("pin.locked", identity.label())
                    : TEXTS.get("pin.wrong", identity.label());
            throw new Refusal(Refusal.Kind.NOT_READY, pinRefused).because(e);
        }
    }

    private static final class Absent extends TokenException {
        /** The serial of another token with the same label. */
        private final @Nullable String standIn;

        Absent(@Nullable String standIn) {
            super("The token is not in any slot");
            this.standIn = standIn;
        }
    }
}
