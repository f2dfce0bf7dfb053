package org.cardwright.engine.administration;

import java.nio.file.Path;
import java.util.List;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.guard.SettingsGuard;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;
import org.jspecify.annotations.Nullable;

/**
 * Makes a production home. It starts with two people, each choosing their own password, because every later account
 * needs the agreement of two: there is never a moment at which one person can make accounts alone.
 *
 * @param token null for a station that holds no master keys, whose own keys lie in a file under a passphrase
 */
public record ProductionSetUp(
        Enrolment administrator, Enrolment second, @Nullable TokenChoice token) {
    private static final Texts TEXTS = Texts.of(ProductionSetUp.class);

    public ProductionSetUp {
        if (!Accounts.manageable(List.of(administrator, second))) {
            throw TEXTS.badInput("setUp.twoPeople");
        }
    }

    /** Opens the new home, unlocked. The PIN, or the passphrase, stays the caller's to wipe. */
    public Station create(Path folder, Secret pin) {
        List<Enrolment> founders = List.of(administrator, second);
        Station station = pin.lendChars(characters -> Station.create(
                folder, Mode.PRODUCTION, token, characters, home -> new Accounts(home.folder()).store(founders)));
        try {
            for (Enrolment founder : founders) {
                station.journal().append("operator.founded", Journal.SYSTEM, Operators.describe(founder.account()));
            }
            new SettingsGuard(station).begin();
        } catch (Refusal e) {
            station.close();
            throw e;
        }
        return station;
    }
}
