package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_USER_ALREADY_LOGGED_IN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKU_USER;

import java.util.HashMap;
import java.util.Map;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;

/**
 * The PINs of a library's open vaults. A login belongs to the process, and a token that is logged in accepts any PIN,
 * so a second vault's PIN is checked here, and only the last vault logs out.
 */
final class Logins {
    private final Map<Pin, String> serials = new HashMap<>();

    synchronized boolean isEmpty() {
        return serials.isEmpty();
    }

    /** Offers the PIN to the token once at most. */
    synchronized void logIn(Session session, String serial, Pin pin) throws PKCS11Exception {
        try {
            session.login(CKU_USER, pin.characters());
        } catch (PKCS11Exception e) {
            if (e.getErrorCode() != CKR_USER_ALREADY_LOGGED_IN) {
                throw e;
            }
            if (serials.entrySet().stream()
                    .noneMatch(open ->
                            open.getValue().equals(serial) && open.getKey().sameAs(pin))) {
                // The other vaults find their handles dead, and log in again by themselves.
                session.logout();
                session.login(CKU_USER, pin.characters());
            }
        }
        serials.put(pin, serial);
    }

    /** True if no other vault needs the login. */
    synchronized boolean leave(Pin pin) {
        String serial = serials.remove(pin);
        return serial != null && !serials.containsValue(serial);
    }
}
