package org.cardwright.engine.personalization.internal;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyId;
import org.cardwright.common.keys.KeySource;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.sam.internal.SamIdentifier;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;

/** All that a chip's code may ask of the station. It derives card keys from the vault. Thread-safe. */
public interface ChipContext extends SamContext, KeySource {
    /** Work on a SAM that has just been reset. */
    @FunctionalInterface
    interface SamOperation<R> {
        R on(CardLink link) throws CardException;
    }

    Clock clock();

    OriginalityRule originalityRule();

    /** One of {@link #profilesForReading}, by its name. */
    BoundProfile profileForReading(String name);

    /** The installed and the built-in profiles. */
    List<Profile> profiles();

    /** Refuses an unknown name. */
    Profile profileNamed(String name);

    /** Under the home's parameters and active key versions. Production refuses while a parameter is unset. */
    BoundProfile bind(Profile profile);

    boolean hasMasterKey(KeyId id);

    /** Every version of every key in the vault. */
    List<KeyInfo> masterKeys();

    /** Puts these profiles' public keys in a rehearsal's vault. Does nothing in production. */
    void supplyRehearsalKeys(List<Profile> profiles);

    /** What this station's journal has of a card. */
    Optional<CardRecord> cardRecord(String profile, Uid uid);

    /** Waits for a SAM that meets the requirement. Throws {@link Outage} if there is none. */
    <S> SamLoan<S> borrow(SamRequirement<S> requirement);

    /** Waits for one attached SAM. Empty if it does not meet the requirement. */
    <S> Optional<SamLoan<S>> borrowAttached(Uid serial, SamRequirement<S> requirement);

    /** Waits for one attached SAM, and checks that it is the one that was attached. */
    <R> R withSam(Uid serial, SamIdentifier make, SamOperation<R> operation) throws CardException;

    /** Talks to no SAM. */
    List<AttachedSam> attachedSams();

    /** What the latest loans found, such as a SAM near its ceiling. Talks to no SAM. */
    List<Message> samWarnings();

    /** Whether the link leads straight to one of the simulator's cards. */
    boolean isSimulated(CardLink link);
}
