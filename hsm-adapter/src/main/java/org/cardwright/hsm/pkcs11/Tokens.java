package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_USER_PIN_INITIALIZED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKU_SO;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.hsm.VaultInfo;
import org.jspecify.annotations.Nullable;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;

/** The tokens of a PKCS#11 library. They go by label, since slot numbers change from one start to the next. */
public final class Tokens {
    private static final Texts TEXTS = Texts.of(Tokens.class);
    private static final int LABEL_LENGTH = 32;
    private static final Pattern LABEL = Pattern.compile("[!-~]([ -~]{0," + (LABEL_LENGTH - 2) + "}[!-~])?");

    /** The PINs that a token takes. */
    public record PinLengths(long shortest, long longest) {
        private static PinLengths of(Library.PresentToken token) {
            return new PinLengths(token.info().getMinPinLen(), token.info().getMaxPinLen());
        }

        public void require(char[] pin) {
            if (pin.length < shortest || pin.length > longest) {
                throw TEXTS.badInput("pin.length", shortest, longest);
            }
        }
    }

    private Tokens() {}

    /** Refuses now whatever {@link #initialise} would refuse about the label and the library. */
    public static PinLengths checkBlank(Path libraryFile, String label) {
        Library library = Library.at(libraryFile);
        return PinLengths.of(blank(library, scan(library), label));
    }

    /** The initialised tokens, by label. Needs no PIN. */
    public static List<VaultInfo> list(Path library) {
        return list(library, null);
    }

    /** The same, for a library that takes text in C_Initialize's {@code pReserved}, as NSS does. */
    public static List<VaultInfo> list(Path library, @Nullable String arguments) {
        return scan(Library.at(library, arguments)).stream()
                .filter(token -> token.info().isTokenInitialized())
                .map(Library.PresentToken::describe)
                .sorted(Comparator.comparing(VaultInfo::label))
                .toList();
    }

    /**
     * Gives a blank token its label and PINs; one that is in use is never wiped. If an earlier attempt was cut off
     * before the user PIN was set, this finishes it. The caller wipes the PINs.
     */
    public static VaultInfo initialise(Path libraryFile, String label, char[] officerPin, char[] userPin) {

        Library library = Library.at(libraryFile);
        try {
            library.restart(library.generation());
            VaultInfo made = library.call(() -> initialise(library, label, officerPin, userPin));
            library.restart(library.generation());
            return made;
        } catch (TokenFailure e) {
            throw TEXTS.notReady("token.cannotSetUp", label, e.code()).because(e);
        }
    }

    static List<Library.PresentToken> scan(Library library) {
        try {
            return library.scan();
        } catch (TokenFailure e) {
            throw cannotStart(library, e);
        }
    }

    static Refusal cannotStart(Library library, TokenFailure cause) {
        if (cause.timedOut()) {
            return new Outage(TEXTS.get("library.hangs", library.path())).because(cause);
        }
        String key = cause.code().equals("CKR_ARGUMENTS_BAD") ? "library.needsArguments" : "library.cannotStart";
        return TEXTS.notReady(key, library.path(), cause.code()).because(cause);
    }

    private static VaultInfo initialise(Library library, String label, char[] officerPin, char[] userPin)
            throws PKCS11Exception {
        Library.PresentToken token = blank(library, library.tokens(), label);
        PinLengths.of(token).require(officerPin);
        PinLengths.of(token).require(userPin);
        if (!token.info().isTokenInitialized()) {
            initToken(token, label, officerPin);
        }
        Session session = token.slot().getToken().openSession(true);
        try {
            session.login(CKU_SO, officerPin);
            session.initPIN(userPin);
            session.logout();
        } finally {
            session.closeSession();
        }
        return new Library.PresentToken(token.slot(), token.slot().getToken().getTokenInfo()).describe();
    }

    private static Library.PresentToken blank(Library library, List<Library.PresentToken> tokens, String label) {
        if (!LABEL.matcher(label).matches()) {
            throw TEXTS.badInput("token.badLabel", LABEL_LENGTH);
        }
        Library.PresentToken token = tokens.stream()
                .filter(each -> each.info().isTokenInitialized() && each.label().equals(label))
                .findFirst()
                .or(() -> tokens.stream()
                        .filter(each -> !each.info().isTokenInitialized())
                        .findFirst())
                .orElseThrow(() -> TEXTS.notReady("token.noBlank", library.path()));
        if (token.info().isTokenInitialized() && token.info().hasFlagBit(CKF_USER_PIN_INITIALIZED)) {
            throw TEXTS.badInput("token.exists", label);
        }
        return token;
    }

    private static void initToken(Library.PresentToken token, String label, char[] officerPin) throws PKCS11Exception {
        char[] padded = (label + " ".repeat(LABEL_LENGTH - label.length())).toCharArray();
        try {
            token.slot().getModule().getPKCS11Module().C_InitToken(token.slot().getSlotID(), officerPin, padded, true);
        } catch (iaik.pkcs.pkcs11.wrapper.PKCS11Exception e) {
            throw token.slot().getModule().convertException(e);
        }
    }
}
