package org.cardwright.hsm.pkcs11;

import java.security.NoSuchAlgorithmException;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;

/** An error from the library, by either route, reduced to its PKCS#11 name. */
final class TokenFailure extends Exception {
    private static final Pattern CODE = Pattern.compile("CKR_[A-Z_]+");

    /** A request that is wrong in itself, as opposed to a token, session or handle that has gone. */
    private static final Pattern REFUSED = Pattern.compile(
            "CKR_(ACTION|ARGUMENTS|ATTRIBUTE|CURVE|DATA|DEVICE_MEMORY|DOMAIN|KEY_FUNCTION|KEY_SIZE|KEY_TYPE|MECHANISM"
                    + "|PIN|TEMPLATE|TOKEN_WRITE|FUNCTION_NOT_SUPPORTED|USER_PIN).*");

    private static final Pattern LOST = Pattern.compile(
            "CKR_(CRYPTOKI_NOT_INITIALIZED|DEVICE_REMOVED|SESSION_(CLOSED|HANDLE_INVALID)|SLOT_ID_INVALID|TOKEN_NOT_(PRESENT|RECOGNIZED))");

    private final String code;

    TokenFailure(Exception cause) {
        super(cause);
        code = codeOf(cause);
    }

    String code() {
        return code;
    }

    /** Returns only if the token is still there, and so meant its answer: makers have codes of their own for a refusal. */
    static void requireRefusal(Session session, PKCS11Exception failure) throws PKCS11Exception {
        if (LOST.matcher(failure.getErrorName()).matches()) {
            throw failure;
        }
        session.getSessionInfo();
    }

    boolean timedOut() {
        return getCause() instanceof TimeoutException;
    }

    /** A token that fails in this way is faulty or unreachable, even if its session still answers. */
    boolean isFault() {
        return LOST.matcher(code).matches() || code.equals("CKR_DEVICE_ERROR");
    }

    boolean mayBeALoss() {
        return !REFUSED.matcher(code).matches();
    }

    private static String codeOf(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof PKCS11Exception direct) {
                return direct.getErrorName();
            }
            Matcher named = CODE.matcher(String.valueOf(cause.getMessage()));
            if (named.find()) {
                return named.group();
            }
        }
        return failure instanceof NoSuchAlgorithmException
                ? "CKR_MECHANISM_INVALID"
                : String.valueOf(failure.getMessage());
    }
}
