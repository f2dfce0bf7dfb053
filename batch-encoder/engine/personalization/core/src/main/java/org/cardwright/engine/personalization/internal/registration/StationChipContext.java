package org.cardwright.engine.personalization.internal.registration;

import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.OriginalityRule;
import org.cardwright.engine.personalization.internal.SamContext;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.sam.internal.SamIdentifier;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.engine.simulation.SimulatedLink;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.jspecify.annotations.Nullable;

/** One chip's view of an open station. */
public final class StationChipContext implements ChipContext {
    private final Station station;
    private final SamContext home;
    private final Supplier<StationSams> sams;
    private final ChipSimulation simulation;

    private StationChipContext(Station station, Supplier<StationSams> sams, ChipSimulation simulation) {
        this.station = station;
        this.home = new HomeSamContext(station.home(), station.secrets());
        this.sams = sams;
        this.simulation = simulation;
    }

    /** The SAMs are looked up at first use, so that a damaged SAM file stops only the work that needs a SAM. */
    public static ChipContext of(Station station, ChipDescriptor chip) {
        return new StationChipContext(station, () -> StationSams.of(station), chip.simulation());
    }

    @Override
    public boolean isRehearsal() {
        return home.isRehearsal();
    }

    @Override
    public List<BoundProfile> profilesForReading(Chip chip) {
        return station.profiles().forReading(chip);
    }

    @Override
    public boolean hasParameters(Profile profile) {
        return home.hasParameters(profile);
    }

    @Override
    public Optional<Secret> samSecret(Uid serial) {
        return home.samSecret(serial);
    }

    @Override
    public void forgetSamSecret(Uid serial) {
        home.forgetSamSecret(serial);
    }

    @Override
    public ClearKey rehearsalValue(MasterKey key) {
        return home.rehearsalValue(key);
    }

    @Override
    public OriginalityRule originalityRule() {
        return new OriginalityRule(station.home().settings().requiresOriginality(), isRehearsal());
    }

    @Override
    public Clock clock() {
        return station.clock();
    }

    @Override
    public BoundProfile profileForReading(String name) {
        return station.profiles().forReading(name);
    }

    @Override
    public List<Profile> profiles() {
        return station.profiles().all();
    }

    @Override
    public Profile profileNamed(String name) {
        return station.profiles().named(name);
    }

    @Override
    public BoundProfile bind(Profile profile) {
        return station.profiles().bind(profile);
    }

    @Override
    public List<Secret> derive(List<Derivation> derivations) {
        return station.vault().derive(derivations);
    }

    @Override
    public boolean hasMasterKey(KeyId id) {
        return station.vault().find(id).isPresent();
    }

    @Override
    public List<KeyInfo> masterKeys() {
        return station.vault().keys();
    }

    @Override
    public void supplyRehearsalKeys(List<Profile> profiles) {
        station.supplyRehearsalKeys(profiles);
    }

    @Override
    public Optional<CardRecord> cardRecord(String profile, Uid uid) {
        return station.ledger().card(profile, uid);
    }

    @Override
    public <S> SamLoan<S> borrow(SamRequirement<S> requirement) {
        return sams.get().borrow(requirement, serial -> simulation.sam(this, requirement, serial));
    }

    @Override
    public <S> Optional<SamLoan<S>> borrowAttached(Uid serial, SamRequirement<S> requirement) {
        return sams.get().borrowAttached(serial, requirement);
    }

    @Override
    public <R> R withSam(Uid serial, SamIdentifier make, SamOperation<R> operation) throws CardException {
        return sams.get().withSam(serial, make, operation::on);
    }

    @Override
    public List<AttachedSam> attachedSams() {
        return sams.get().attached();
    }

    @Override
    public List<Message> samWarnings() {
        return sams.get().warnings();
    }

    @Override
    public boolean isSimulated(CardLink link) {
        return link instanceof SimulatedLink;
    }

    /** Requirements hold their context, and a SAM stays open only between equal requirements. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StationChipContext that
                && station.equals(that.station)
                && simulation.equals(that.simulation);
    }

    @Override
    public int hashCode() {
        return Objects.hash(station, simulation);
    }
}
