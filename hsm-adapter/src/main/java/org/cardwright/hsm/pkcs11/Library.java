package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_OS_LOCKING_OK;

import iaik.pkcs.pkcs11.wrapper.CK_C_INITIALIZE_ARGS;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.Security;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.cardwright.common.Texts;
import org.cardwright.hsm.VaultInfo;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.PKCS11Module;
import org.xipki.pkcs11.wrapper.Slot;
import org.xipki.pkcs11.wrapper.StaticLogger;
import org.xipki.pkcs11.wrapper.TokenException;
import org.xipki.pkcs11.wrapper.TokenInfo;

/**
 * A PKCS#11 library, of which a process has one instance whatever the number of vaults. A token that was put back is
 * seen only after a restart, which ends every session and handle: each restart begins a new generation.
 */
final class Library {
    private static final Logger LOG = LoggerFactory.getLogger(Library.class);
    private static final Texts TEXTS = Texts.of(Library.class);
    private static final Map<Path, Library> LOADED = new HashMap<>();

    /** Work that must not meet a restart. */
    interface Call<T> {
        T run() throws TokenException, GeneralSecurityException, IOException;
    }

    /** A slot and the token in it. */
    record PresentToken(Slot slot, TokenInfo info) {
        String label() {
            return info.getLabel().strip();
        }

        String serial() {
            return info.getSerialNumber().strip();
        }

        VaultInfo describe() {
            return new VaultInfo(
                    VaultInfo.Kind.PKCS11,
                    label(),
                    serial(),
                    info.getManufacturerID().strip() + ", " + info.getModel().strip());
        }
    }

    private final Path path;
    private final PKCS11Module module;
    private final ReadWriteLock restarts = new ReentrantReadWriteLock();
    private final Logins logins = new Logins();

    // A collected provider closes its old session numbers, which the library has since given to others.
    private final List<Provider> providers = new CopyOnWriteArrayList<>();

    private final TimedCalls calls = new TimedCalls();
    private volatile int generation;
    private volatile @Nullable String arguments;

    private Library(Path path, PKCS11Module module) {
        this.path = path;
        this.module = module;
    }

    static synchronized Library at(Path file) {
        try {
            Path path = file.toRealPath();
            Library library = LOADED.get(path);
            if (library == null) {
                StaticLogger.setLogger(new WrapperLog());
                library = new Library(path, PKCS11Module.getInstance(path.toString()));
                LOADED.put(path, library);
            }
            return library;
        } catch (IOException | UnsatisfiedLinkError e) {
            throw TEXTS.notReady("library.cannotLoad", file).because(e);
        }
    }

    /** Has the library started with these arguments, which can change only while none of its tokens is open. */
    static synchronized Library at(Path file, @Nullable String arguments) {
        Library library = at(file);
        if (arguments != null && !arguments.equals(library.arguments)) {
            if (!library.logins.isEmpty()) {
                throw TEXTS.notReady("library.otherArguments", file);
            }
            library.arguments = arguments;
        }
        return library;
    }

    Path path() {
        return path;
    }

    int generation() {
        return generation;
    }

    Logins logins() {
        return logins;
    }

    <T> T call(Call<T> call) throws TokenFailure {
        return call(TimedCalls.ORDINARY, call);
    }

    <T> T call(Duration limit, Call<T> call) throws TokenFailure {
        return calls.run(limit, () -> holding(restarts.readLock(), call));
    }

    /** Restarts the library, unless another thread has done so since that generation. */
    void restart(int seen) throws TokenFailure {
        calls.run(
                TimedCalls.ORDINARY,
                () -> holding(restarts.writeLock(), () -> {
                    if (generation == seen) {
                        generation = seen + 1;
                        stop();
                        start();
                    }
                    return generation;
                }));
    }

    /** The tokens as they are now. While no vault is open a restart costs nobody anything, and shows new ones. */
    List<PresentToken> scan() throws TokenFailure {
        if (logins.isEmpty()) {
            restart(generation);
        }
        return call(this::tokens);
    }

    /** The tokens that this generation can see. Only inside {@link #call}. */
    List<PresentToken> tokens() throws PKCS11Exception {
        List<PresentToken> tokens = new ArrayList<>();
        for (Slot slot : module.getSlotList(true)) {
            try {
                tokens.add(new PresentToken(slot, slot.getToken().getTokenInfo()));
            } catch (PKCS11Exception removed) {
                LOG.debug("Slot {} gave {}", slot.getSlotID(), removed.getErrorName());
            }
        }
        return tokens;
    }

    /** It shares this process's login, so it never sees the PIN. It stores no key, so it needs no attribute templates. */
    Provider newProvider(long slot) {
        Provider provider = Security.getProvider("SunPKCS11")
                .configure(String.join(
                        "\n",
                        "--name = cardwright",
                        "library = \"" + path.toString().replace('\\', '/') + "\"",
                        "slot = " + slot));
        providers.add(provider);
        return provider;
    }

    private static <T> T holding(Lock lock, Call<T> call) throws TokenException, GeneralSecurityException, IOException {
        lock.lock();
        try {
            return call.run();
        } finally {
            lock.unlock();
        }
    }

    private void start() throws PKCS11Exception {
        String text = arguments;
        if (text == null) {
            module.initialize();
            return;
        }
        CK_C_INITIALIZE_ARGS given = new CK_C_INITIALIZE_ARGS();
        given.flags = CKF_OS_LOCKING_OK;
        given.pReserved = (text + '\0').getBytes(StandardCharsets.UTF_8);
        try {
            module.getPKCS11Module().C_Initialize(given, true);
        } catch (iaik.pkcs.pkcs11.wrapper.PKCS11Exception e) {
            throw module.convertException(e);
        }
    }

    private void stop() {
        try {
            module.finalize(null);
        } catch (PKCS11Exception notRunning) {
            LOG.debug("C_Finalize gave {}", notRunning.getErrorName());
        }
    }
}
