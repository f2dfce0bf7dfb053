package org.cardwright.engine.ceilings;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.cardwright.authority.ceilings.CeilingClient;
import org.cardwright.authority.ceilings.CeilingRequest;
import org.cardwright.authority.ceilings.CeilingService;
import org.cardwright.authority.ceilings.RegisteredSam;
import org.cardwright.authority.ceilings.Ruling;
import org.cardwright.authority.ceilings.SamChange;
import org.cardwright.chips.calypso.MasterSam;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.samc1.SamC1Kinds;
import org.cardwright.engine.samoffice.SamAtHand;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.engine.station.Station;

/** Raises the ceiling of a SAM at hand. If it is pulled on the way, doing it again costs no second allowance. */
public final class CeilingRaiser {
    /** Section 6.5 of Quito's manual: a device asks when fewer loads than this remain. */
    static final int ASK_BELOW = 50;

    private static final Texts TEXTS = Texts.of(CeilingRaiser.class);

    /**
     * Which ceiling.
     *
     * @param counter if absent, the SAM's counter of loads, or else the one that is nearest its ceiling
     * @param secret what unlocks the SAM, unless the station holds that; the caller wipes it
     */
    public record Target(SamPlace place, Optional<Integer> counter, Optional<Secret> secret) {}

    private final Station station;
    private final Supplier<RegisterOffice> registerOffice;

    public CeilingRaiser(Station station) {
        this.station = station;
        // Opened when needed: a home without an authority has no register, and can still ask a ceiling service.
        this.registerOffice = () -> RegisterOffice.of(station);
    }

    /**
     * With the station's master SAM, by the increase that this home's register has for the SAM.
     *
     * @param more an increase that an officer adds to the register first
     */
    public Raised raise(Actor actor, Target target, Optional<Long> more) {
        if (more.isPresent()) {
            actor.require(Role.OFFICER);
        }
        actor.require(Role.OFFICER, Role.OPERATOR, Role.DESK_AGENT);
        RegisterOffice office = registerOffice.get();
        return new SamOffice(station).with(target.place(), sam -> {
            SamFamily.Ceilings ceilings = sam.family()
                    .ceilings()
                    .filter(any -> !sam.stationsMaster())
                    .orElseThrow(() -> TEXTS.badInput("cannotRaise", sam.serial()));
            SamReading.Counter before = unlockAndRead(sam, target);
            more.ifPresent(increase -> allow(actor, office, sam.serial(), before, increase));
            Ruling ruling =
                    office.register().raise(sam.serial(), before.number(), before.ceiling(), ceilings.highest());
            Map<String, String> fields = fieldsOf(sam.serial(), before);
            if (!(ruling instanceof Ruling.Granted granted)) {
                Ruling.Refused refused = (Ruling.Refused) ruling;
                fields.put("reason", refused.id());
                station.journal().append(CeilingService.REFUSED, actor.name(), fields);
                throw new Refusal(Refusal.Kind.CHECK_FAILED, refused.explain(sam.serial()));
            }
            fields.put("ceiling", Long.toString(granted.ceiling()));
            fields.put("increase", Long.toString(granted.spent()));
            station.journal()
                    .append(
                            granted.spent() > 0 ? CeilingService.RAISED : CeilingService.REPEATED,
                            actor.name(),
                            fields);
            ceilings.write(station, sam.link(), before.number(), granted.ceiling());
            return readBack(actor, sam, before, ceiling -> ceiling == granted.ceiling());
        });
    }

    /**
     * As a device in the field does, through a ceiling service.
     *
     * @param always ask however many uses remain, as the manual has devices of the external network do when they start
     */
    public Raised topUp(Actor actor, Target target, CeilingClient service, boolean always) {
        actor.require(Role.OFFICER, Role.OPERATOR, Role.DESK_AGENT);
        return new SamOffice(station).with(target.place(), sam -> {
            SamC1 driver = SamC1.on(sam.link()).orElseThrow(() -> TEXTS.badInput("notSamC1", sam.serial()));
            SamReading.Counter before = unlockAndRead(sam, target);
            if (!always && before.left() >= ASK_BELOW) {
                return new Raised(sam.serial(), before, before);
            }
            CeilingRequest request = new CeilingRequest(
                    sam.serial(),
                    before.number(),
                    (int) before.value(),
                    (int) before.ceiling(),
                    Bytes.of(driver.writeChallenge()));
            MasterSam.deliverCeiling(driver, service.ask(request));
            return readBack(actor, sam, before, ceiling -> ceiling > before.ceiling());
        });
    }

    /** Adds nothing while an earlier increase has yet to reach the SAM: this is then a second try at that one. */
    private static void allow(Actor officer, RegisterOffice office, Uid serial, SamReading.Counter now, long increase) {
        Optional<RegisteredSam> known = office.register().find(serial);
        Optional<RegisteredSam.Allowance> old = known.flatMap(sam -> sam.allowance(now.number()));
        boolean barred =
                known.filter(sam -> sam.state() != RegisteredSam.State.ENABLED).isPresent();
        if (!barred
                && old.filter(allowance -> allowance.sent() && allowance.ceiling() > now.ceiling())
                        .isEmpty()) {
            office.change(
                    officer,
                    new SamChange(
                            serial,
                            Optional.empty(),
                            Optional.empty(),
                            Optional.of(
                                    old.map(RegisteredSam.Allowance::available).orElse(0L) + increase),
                            Optional.of(now.number()),
                            Optional.of(now.ceiling()),
                            Optional.empty()));
        }
    }

    private SamReading.Counter unlockAndRead(SamAtHand sam, Target target) throws CardException {
        sam.family().unlock(station, sam.link(), target.secret());
        SamReading reading = sam.family().read(station, sam.link());
        int number = target.counter()
                .or(() -> SamC1Kinds.of(station.home()).topUpCounter(reading))
                .or(() -> reading.tightest().map(SamReading.Counter::number))
                .orElseThrow(() -> TEXTS.badInput("counter.none", sam.serial()));
        return counter(reading, number);
    }

    private Raised readBack(Actor actor, SamAtHand sam, SamReading.Counter before, LongPredicate expected)
            throws CardException {
        SamReading.Counter after = counter(sam.family().read(station, sam.link()), before.number());
        Map<String, String> fields = fieldsOf(sam.serial(), before);
        fields.put("ceiling", Long.toString(after.ceiling()));
        station.journal().append("ceiling.written", actor.name(), fields);
        if (!expected.test(after.ceiling())) {
            throw TEXTS.checkFailed("readBack", sam.serial(), after.number(), after.ceiling());
        }
        return new Raised(sam.serial(), before, after);
    }

    private static SamReading.Counter counter(SamReading reading, int number) {
        return reading.counters().stream()
                .filter(counter -> counter.number() == number)
                .findFirst()
                .orElseThrow(() -> TEXTS.badInput("counter.unknown", reading.serial(), number));
    }

    private static Map<String, String> fieldsOf(Uid serial, SamReading.Counter before) {
        return new HashMap<>(Map.of(
                "uid", serial.toString(),
                "counter", Integer.toString(before.number()),
                "value", Long.toString(before.value()),
                "old.ceiling", Long.toString(before.ceiling())));
    }
}
