package org.cardwright.engine.personalization.internal;

import java.util.List;
import java.util.Optional;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;

/** The part of {@link ChipContext} that opening a SAM needs. A process that runs beside the station has it too. */
public interface SamContext {
    boolean isRehearsal();

    /** That chip's profiles, the home's own first. Examples stand in for unset parameters. */
    List<BoundProfile> profilesForReading(Chip chip);

    /** Whether the home has set all of the profile's parameters. */
    boolean hasParameters(Profile profile);

    /** The unlock secret or activation code that was stored when the SAM was attached. The caller wipes it. */
    Optional<Secret> samSecret(Uid serial);

    void forgetSamSecret(Uid serial);

    /** The public value that a rehearsal gives this key. The caller wipes it. */
    ClearKey rehearsalValue(MasterKey key);
}
