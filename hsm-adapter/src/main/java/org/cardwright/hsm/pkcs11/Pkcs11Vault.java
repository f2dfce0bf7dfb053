package org.cardwright.hsm.pkcs11;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.AbstractVault;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.ForeignKey;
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
    private static final byte[] FINGERPRINT_INPUT = "cardwright print".getBytes(StandardCharsets.US_ASCII);

    /** Must be safe to run twice: it is repeated if the connection turns out to be dead. */
    private interface Operation<T> {
        T run(Connection token) throws TokenException, GeneralSecurityException, IOException;
    }

    private final Library library;
    private final VaultInfo identity;
    private final Pin pin;
    private final Object connecting = new Object();
    private final TokenHabits habits = new TokenHabits();
    private final KeyTrials trials = new KeyTrials(this);
    private final Map<KeyId, Bytes> fingerprints = new ConcurrentHashMap<>();
    private final Map<KeyId, ForeignKey> examined = new ConcurrentHashMap<>();
    private volatile Supplier<Map<KeyId, ForeignKey>> adopted = Map::of;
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
        return open(libraryFile, null, label, pin);
    }

    /** The same, for a library that takes text in C_Initialize's {@code pReserved}, as NSS does. */
    public static Vault open(Path libraryFile, @Nullable String arguments, String label, char[] pin) {
        Library library = Library.at(libraryFile, arguments);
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
        requirePresent(libraryFile, null, label);
    }

    public static void requirePresent(Path libraryFile, @Nullable String arguments, String label) {
        locate(Library.at(libraryFile, arguments), label);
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
        return call(TEXTS.get("do.open"), Connection::confirmPresent);
    }

    @Override
    public List<KeyInfo> keys() {
        return call(TEXTS.get("do.list"), token -> token.list(adopted.get())).stream()
                .sorted(Comparator.comparing(KeyInfo::id, KeyNames.ORDER))
                .toList();
    }

    @Override
    public Optional<KeyInfo> find(KeyId id) {
        return call(TEXTS.get("do.find", name(id)), token -> find(token, id)).map(TokenObjects.Found::info);
    }

    @Override
    public Optional<Message> importObstacle(KeyAlgorithm algorithm) {
        return trials.importing(algorithm);
    }

    @Override
    public Optional<Message> generationObstacle(KeyAlgorithm algorithm) {
        return trials.generating(algorithm);
    }

    @Override
    public Optional<Message> fixedKeyObstacle() {
        return trials.givingOut().map(unused -> TEXTS.get("token.keepsAllKeys", identity.label()));
    }

    @Override
    public List<Message> adaptations() {
        return habits.adaptations();
    }

    @Override
    public List<ForeignKey> keysUnderAnyLabel() {
        return call(TEXTS.get("do.list"), token -> token.objects().everyKey());
    }

    @Override
    public void useAdopted(Supplier<Map<KeyId, ForeignKey>> keys) {
        adopted = keys;
    }

    @Override
    public <T> T examine(ForeignKey key, Function<KeyId, T> work) {
        KeyId id = KeyTrials.throwAwayName();
        examined.put(id, key);
        try {
            if (find(id).filter(found -> found.algorithm() == key.algorithm()).isEmpty()) {
                throw TEXTS.badInput(
                        "key.noForeign", key.label(), key.algorithm().id());
            }
            return work.apply(id);
        } finally {
            examined.remove(id);
        }
    }

    @Override
    protected void store(Map<KeyId, ClearKey> keys) {
        keys.forEach((id, key) ->
                create(id, TEXTS.get("do.import", name(id), key.algorithm().id()), token -> {
                    // An overdue call may outlive the caller's key, which would then be stored as zeros.
                    try (ClearKey own = key.copy()) {
                        return token.creation().store(id, own);
                    }
                }));
    }

    @Override
    protected void create(KeyId id, KeyAlgorithm algorithm) {
        create(
                id,
                TEXTS.get("do.generate", name(id), algorithm.id()),
                token -> token.creation().generate(id, algorithm));
    }

    @Override
    protected void remove(KeyId id) {
        call(TEXTS.get("do.destroy", name(id)), token -> {
            Optional<TokenObjects.Found> key = find(token, id);
            token.forget(id);
            if (key.isPresent()) {
                token.objects().destroy(key.get());
            }
            return id;
        });
    }

    @Override
    protected Secret readFixedKey(KeyInfo key) {
        return call(
                        TEXTS.get("do.read", name(key.id())),
                        token -> token.objects().value(stored(token, key)))
                .orElseThrow(() -> notReadable(key.id()));
    }

    @Override
    protected byte[] runCipher(KeyInfo key, byte @Nullable [] iv, byte[] blocks) {
        return call(TEXTS.get("do.encrypt", name(key.id())), token -> {
            byte[] result = token.encipher(stored(token, key), iv, blocks);
            countCalls(token.direct().callsFor(key.algorithm(), iv != null, blocks.length) - 1);
            return result;
        });
    }

    @Override
    protected byte[] runHmac(KeyInfo key, byte[] message) {
        return call(TEXTS.get("do.mac", name(key.id())), token -> token.hmac(stored(token, key), message));
    }

    @Override
    protected byte[] runSign(KeyInfo key, Hash hash, byte[] message) {
        return call(
                TEXTS.get("do.sign", name(key.id())),
                token -> token.direct().sign(stored(token, key).handle(), key.algorithm(), hash, message));
    }

    @Override
    protected PublicKey readPublicKey(KeyInfo key) {
        return call(TEXTS.get("do.read", name(key.id())), token -> token.publicKey(stored(token, key)));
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
            library.logins().leave(pin);
            pin.close();
            LOG.debug("The token was already gone at logout: {}", e.code());
        }
    }

    private Object name(KeyId id) {
        ForeignKey foreign = examined.get(id);
        if (foreign != null) {
            return foreign.label();
        }
        return KeyTrials.isThrowAway(id) ? TEXTS.get("key.throwAway") : id;
    }

    private void create(KeyId id, Message what, Operation<Set<String>> creation) {
        Set<String> refusals = call(TimedCalls.KEY_CREATION, what, token -> {
            if (find(token, id).isPresent()) {
                return Set.of();
            }
            fingerprints.remove(id);
            token.recognised().remove(id);
            return creation.run(token);
        });
        if (!refusals.isEmpty()) {
            throw TEXTS.notReady("token.refusedEveryWay", identity.label(), what, List.copyOf(refusals));
        }
    }

    private Optional<TokenObjects.Found> find(Connection token, KeyId id) throws TokenException {
        return token.find(id, examined.containsKey(id) ? () -> examined : adopted);
    }

    /** Some makes give every token the same serial, so after a new login only a key itself shows that it is the same. */
    private TokenObjects.Found stored(Connection token, KeyInfo key) throws TokenException {
        TokenObjects.Found found = find(token, key.id()).orElseThrow(() -> missing(key.id()));
        if (!token.recognised().contains(key.id())) {
            Bytes now = fingerprint(token, found);
            if (!fingerprints.computeIfAbsent(key.id(), unused -> now).equals(now)) {
                throw new Absent(identity.serial(), key.id());
            }
            token.recognised().add(key.id());
        }
        return found;
    }

    private static Bytes fingerprint(Connection token, TokenObjects.Found key) throws TokenException {
        KeyAlgorithm algorithm = key.info().algorithm();
        if (algorithm.isKeyPair()) {
            return Bytes.of(token.publicKey(key).getEncoded());
        }
        return Bytes.of(Hash.SHA256.digest(
                algorithm.blockLength() == 0
                        ? token.direct().hmac(key.handle(), FINGERPRINT_INPUT)
                        : token.direct().ecb(key.handle(), algorithm, FINGERPRINT_INPUT)));
    }

    private <T> T call(Message what, Operation<T> operation) {
        return call(TimedCalls.ORDINARY, what, operation);
    }

    private <T> T call(Duration limit, Message what, Operation<T> operation) {
        int generation = library.generation();
        try {
            try {
                return library.call(limit, () -> operation.run(connection()));
            } catch (TokenFailure first) {
                if (first.timedOut() || !first.mayBeALoss()) {
                    throw first;
                }
                library.restart(generation);
                return library.call(limit, () -> operation.run(connection()));
            }
        } catch (TokenFailure e) {
            throw explain(e, what).because(e);
        }
    }

    private Refusal explain(TokenFailure failure, Message what) {
        if (failure.timedOut()) {
            return new Outage(TEXTS.get("token.hangs", identity.label(), what));
        }
        if (failure.getCause() instanceof Absent absent) {
            return new Outage(absent.describe(identity));
        }
        return !failure.mayBeALoss() || (!failure.isFault() && answers())
                ? TEXTS.notReady("token.refused", identity.label(), what, failure.code())
                : new Outage(TEXTS.get("token.failing", identity.label(), what, failure.code()));
    }

    private boolean answers() {
        try {
            library.call(() -> connection().confirmPresent());
            return true;
        } catch (TokenFailure e) {
            return false;
        }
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
        throw new Absent(standIn, null);
    }

    private Connection logIn(Library.PresentToken token) throws PKCS11Exception {
        try {
            return new Connection(library, token, pin, habits);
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

        /** A key of that token which is not the one that was used before. */
        private final transient @Nullable KeyId otherKey;

        Absent(@Nullable String standIn, @Nullable KeyId otherKey) {
            super("The token is not in any slot");
            this.standIn = standIn;
            this.otherKey = otherKey;
        }

        Message describe(VaultInfo own) {
            if (otherKey != null) {
                return TEXTS.get("token.otherKey", own.label(), otherKey);
            }
            return standIn == null
                    ? TEXTS.get("token.away", own.label())
                    : TEXTS.get("token.other", own.label(), own.serial(), standIn);
        }
    }
}
