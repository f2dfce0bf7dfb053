package org.cardwright.engine.personalization.internal.registration;

import java.util.List;
import java.util.Optional;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.access.ConnectionSecrets;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.personalization.internal.SamContext;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;

/** Answers from a home's files, and needs no lock on it. */
public record HomeSamContext(Home home, ConnectionSecrets secrets) implements SamContext {
    @Override
    public boolean isRehearsal() {
        return home.isRehearsal();
    }

    @Override
    public List<BoundProfile> profilesForReading(Chip chip) {
        return new StationProfiles(home).forReading(chip);
    }

    @Override
    public boolean hasParameters(Profile profile) {
        return profile.unsetParameters(home.settings().parametersOf(profile)).isEmpty();
    }

    @Override
    public Optional<Secret> samSecret(Uid serial) {
        return secrets.get(AttachedSam.secretName(serial));
    }

    @Override
    public void forgetSamSecret(Uid serial) {
        secrets.remove(AttachedSam.secretName(serial));
    }

    @Override
    public ClearKey rehearsalValue(MasterKey key) {
        return Station.rehearsalValue(key);
    }
}
