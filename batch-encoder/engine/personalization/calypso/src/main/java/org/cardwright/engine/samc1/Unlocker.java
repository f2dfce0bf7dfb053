package org.cardwright.engine.samc1;

import java.util.Optional;
import java.util.function.Function;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.access.ConnectionSecrets;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.sam.AttachedSam;

/**
 * Unlocks SAMs with the secret that was stored when each was attached or, in a rehearsal, with the public one.
 *
 * @param stored gives a SAM's secret, which is wiped after use
 */
record Unlocker(Home home, Function<Uid, Optional<Secret>> stored) {
    private static final int SECRET_LENGTH = 16;
    private static final int WRONG_SECRET = 0x6988;

    static Unlocker of(Home home, ConnectionSecrets secrets) {
        return new Unlocker(home, serial -> secrets.get(AttachedSam.secretName(serial)));
    }

    /** False if the SAM stays locked. A secret is tried once. */
    boolean unlock(SamC1 sam) throws CardException {
        if (!sam.isLocked()) {
            return true;
        }
        Optional<Secret> found = stored.apply(sam.serial()).or(this::rehearsalSecret);
        if (found.isEmpty()) {
            return false;
        }
        try (Secret secret = found.get()) {
            if (secret.length() != SECRET_LENGTH) {
                throw Texts.of(Unlocker.class).badInput("secret.length", 2 * SECRET_LENGTH);
            }
            sam.unlock(secret);
            return true;
        } catch (CardRefusedException refused) {
            if (refused.status() == WRONG_SECRET) {
                return false;
            }
            throw refused;
        }
    }

    private Optional<Secret> rehearsalSecret() {
        return home.isRehearsal()
                ? SamC1Kinds.of(home)
                        .layouts()
                        .flatMap(kind -> kind.lock().stream())
                        .findFirst()
                        .map(lock -> Secret.owning(RehearsalSams.value(lock.master())))
                : Optional.empty();
    }
}
