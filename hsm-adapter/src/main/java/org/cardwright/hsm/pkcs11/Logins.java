package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_USER_ALREADY_LOGGED_IN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKU_USER;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;

/**
 * The PINs of a library's open vaults. A login belongs to the process, and a token that is logged in accepts any PIN,
 * so a second vault's PIN is checked here, and only the last vault logs out.
 */
final class Logins {
    private final Map<Pin, String> tokens = new HashMap<>();

    synchronized boolean isEmpty() {
        return tokens.isEmpty();
    }

    /** Offers the PIN once at most, and with no session not at all. {@code token} must tell apart tokens whose serials are all alike. */
    synchronized void logIn(@Nullable Session session, String token, Pin pin) throws PKCS11Exception {
        if (session == null) {
            tokens.put(pin, token);
            return;
        }
        try {
            session.login(CKU_USER, pin.characters());
        } catch (PKCS11Exception e) {
            if (e.getErrorCode() != CKR_USER_ALREADY_LOGGED_IN) {
                throw e;
            }
            if (tokens.entrySet().stream()
                    .noneMatch(open ->
                            open.getValue().equals(token) && open.getKey().sameAs(pin))) {
                // The other vaults find their handles dead, and log in again by themselves.
                session.logout();
                session.login(CKU_USER, pin.characters());
            }
        }
        tokens.put(pin, token);
    }

    /** True if no other vault needs the login. */
    synchronized boolean leave(Pin pin) {
        String token = tokens.remove(pin);
        return token != null && !tokens.containsValue(token);
    }
}
