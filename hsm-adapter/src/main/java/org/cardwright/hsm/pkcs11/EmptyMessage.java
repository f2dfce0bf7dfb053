package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_OK;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.ptr.NativeLongByReference;
import java.nio.file.Path;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;

/**
 * Ends an HMAC over no bytes, which is an HMAC key's check value. The binding passes no bytes as a null pointer, which
 * C_Sign refuses, and openCryptoki crashes in a C_SignFinal that follows no data.
 */
final class EmptyMessage {
    private static final int HMAC_LENGTH = 32;

    private EmptyMessage() {}

    static byte[] sign(Path library, Session session) throws PKCS11Exception {
        Function sign;
        try {
            sign = NativeLibrary.getInstance(library.toString()).getFunction("C_Sign");
        } catch (UnsatisfiedLinkError notExported) {
            return session.signFinal();
        }
        byte[] mac = new byte[HMAC_LENGTH];
        NativeLong result = (NativeLong) sign.invoke(NativeLong.class, new Object[] {
            new NativeLong(session.getSessionHandle()),
            new byte[1],
            new NativeLong(0),
            mac,
            new NativeLongByReference(new NativeLong(HMAC_LENGTH))
        });
        if (result.longValue() != CKR_OK) {
            throw new PKCS11Exception(result.longValue());
        }
        return mac;
    }
}
