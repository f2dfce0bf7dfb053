package org.cardwright.engine.samc1;

import java.util.Optional;
import java.util.function.Function;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.SamContext;
import org.cardwright.hsm.ClearKey;

/**
 * Unlocks SAMs with the secret that was stored when each was attached or, in a rehearsal, with the public one.
 *
 * @param stored gives a SAM's secret, which is wiped after use
 */
record Unlocker(SamContext context, Function<Uid, Optional<Secret>> stored) {
    private static final int SECRET_LENGTH = 16;
    private static final int WRONG_SECRET = 0x6988;

    static Unlocker of(SamContext context) {
        return new Unlocker(context, context::samSecret);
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
        return context.isRehearsal()
                ? SamC1Kinds.of(context)
                        .layouts()
                        .flatMap(kind -> kind.lock().stream())
                        .findFirst()
                        .map(lock -> {
                            try (ClearKey key = context.rehearsalValue(lock.master())) {
                                return key.material().copy();
                            }
                        })
                : Optional.empty();
    }
}
