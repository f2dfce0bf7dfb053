package org.cardwright.engine.keys.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.ceremony.plan.KeyInventory;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.ceremony.register.RegisterFile;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.library.Profiles;

/** Removes a rehearsal's public keys from a token that is to serve production. It touches no other key. */
public final class RehearsalKeyRemoval {
    private RehearsalKeyRemoval() {}

    /** Before the token has a production home. The PIN stays the caller's to wipe. */
    public static List<KeyId> from(TokenChoice token, Secret pin) {
        try (Vault vault = pin.lendChars(token::open)) {
            List<KeyId> found = new ArrayList<>(RehearsalKeys.foundIn(vault));
            // A published key alone may have been imported knowingly, by another station on the same HSM.
            if (!found.isEmpty()) {
                Profiles.allBuiltIn().stream()
                        .flatMap(profile -> profile.masterKeys().stream())
                        .filter(key -> key.fixedRehearsalValue().isPresent() && hasRehearsalValue(vault, key))
                        .map(MasterKey::id)
                        .distinct()
                        .forEach(found::add);
            }
            found.forEach(vault::destroy);
            return found;
        }
    }

    /** From a production station's token, and from its backup if one was sealed there. */
    public static List<KeyId> from(Station station, Actor actor) {
        actor.require(Role.ADMINISTRATOR, Role.OFFICER);
        if (station.isRehearsal()) {
            throw Texts.of(RehearsalKeyRemoval.class).badInput("removal.rehearsal");
        }
        return station.home().exclusively(() -> {
            KeyRegister register = station.ceremonies().settledRegister();
            List<KeyId> found = new KeyInventory(station.ceremonies().venue(), register).rehearsalKeys();
            if (!found.isEmpty()) {
                station.journal().append("key.rehearsal-removed", actor.name(), Map.of("keys", found.toString()));
            }
            for (KeyId id : found) {
                Optional<KeyRecord> registered = register.find(id);
                if (registered.isPresent()) {
                    register = register.with(registered.get().in(KeyState.DESTROYED));
                    new RegisterFile(station.home().folder()).write(register);
                }
                station.vault().destroy(id);
            }
            return found;
        });
    }

    private static boolean hasRehearsalValue(Vault vault, MasterKey key) {
        try (ClearKey value = Station.rehearsalValue(key)) {
            return vault.find(key.id()).isPresent()
                    && vault.checkValues(key.id()).equals(value.checkValues());
        }
    }
}
