package org.cardwright.engine.home;

import java.nio.file.Path;
import org.cardwright.common.Texts;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.pkcs11.Pkcs11Vault;
import org.jspecify.annotations.Nullable;

/**
 * The PKCS#11 token that holds a station's keys.
 *
 * @param library the path of the maker's PKCS#11 library
 * @param arguments text for the library's C_Initialize, where it needs any; it is stored in clear
 */
public record TokenChoice(
        String library, String label, @Nullable String arguments) {
    private static final int LONGEST_ARGUMENTS = 4096;

    public TokenChoice {
        arguments = arguments == null || arguments.isBlank() ? null : arguments.strip();
        if (arguments != null
                && (arguments.length() > LONGEST_ARGUMENTS || arguments.chars().anyMatch(Character::isISOControl))) {
            throw Texts.of(TokenChoice.class).badInput("token.arguments", LONGEST_ARGUMENTS);
        }
    }

    public TokenChoice(String library, String label) {
        this(library, label, null);
    }

    /** Refuses if the token is not there. It needs no PIN. */
    public void requirePresent() {
        Pkcs11Vault.requirePresent(Path.of(library), arguments, label);
    }

    /** Tries the PIN once; the caller wipes it. */
    public Vault open(char[] pin) {
        return Pkcs11Vault.open(Path.of(library), arguments, label, pin);
    }
}
