package org.cardwright.engine.station;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.cardwright.ceremony.register.KeyMasks;
import org.cardwright.ceremony.register.RegisterFile;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.hsm.CheckValue;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.file.FileVault;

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
        vault.useAdopted(() -> register.read().adopted());
        Map<KeyMasks, Map<Bytes, Bytes>> verified = new ConcurrentHashMap<>();
        vault.useMasks(master -> register.read()
                .find(master)
                .flatMap(KeyMasks::requiredBy)
                .map(masks -> verified.computeIfAbsent(
                        masks, unused -> masks.verified(master, text -> vault.cmac(master, text))))
                .orElse(Map.of()));
        Map<KeyId, List<CheckValue>> publicKeys = home.isRehearsal()
                ? Map.of()
                : RehearsalKeys.foundIn(vault).stream().collect(Collectors.toMap(id -> id, vault::checkValues));
        vault.restrict(key -> {
            // The value decides: the name may pass to a real key, and the register may describe another token's.
            if (publicKeys.containsKey(key) && vault.checkValues(key).equals(publicKeys.get(key))) {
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
            return token.open(pin);
        }
        return home.isRehearsal() ? FileVault.rehearsal(home.file(FILE)) : FileVault.production(home.file(FILE), pin);
    }
}
