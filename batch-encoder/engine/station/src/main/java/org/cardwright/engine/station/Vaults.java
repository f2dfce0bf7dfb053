package org.cardwright.engine.station;

import java.nio.file.Path;
import java.util.List;
import org.cardwright.ceremony.register.RegisterFile;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.file.FileVault;
import org.cardwright.hsm.pkcs11.Pkcs11Vault;

/** Opens a home's vault. It takes no lock, so a server may do so beside the station. */
public final class Vaults {
    private static final String FILE = "vault.json";

    private Vaults() {}

    /** False only for a rehearsal's file vault. */
    public static boolean needsPin(Home home) {
        return home.settings().token() != null || !home.isRehearsal();
    }

    /** Tries the token's PIN, or the file vault's passphrase, once; the caller wipes it. Retired keys are refused, and in production so are rehearsal keys. */
    public static Vault open(Home home, char[] pin) {
        Vault vault = openStore(home, pin);
        RegisterFile register = new RegisterFile(home.folder());
        List<KeyId> publicKeys = home.isRehearsal() ? List.of() : RehearsalKeys.foundIn(vault);
        vault.restrict(key -> {
            if (publicKeys.contains(key)) {
                throw Texts.of(Vaults.class).notReady("vault.rehearsalKey", key);
            }
            if (!key.label().startsWith(Vault.STATION_PREFIX)) {
                register.read().requireUsable(key);
            }
        });
        return vault;
    }

    private static Vault openStore(Home home, char[] pin) {
        TokenChoice token = home.settings().token();
        if (token != null) {
            return Pkcs11Vault.open(Path.of(token.library()), token.label(), pin);
        }
        return home.isRehearsal() ? FileVault.rehearsal(home.file(FILE)) : FileVault.production(home.file(FILE), pin);
    }
}
