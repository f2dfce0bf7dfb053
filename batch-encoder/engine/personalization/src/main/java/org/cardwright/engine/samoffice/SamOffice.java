package org.cardwright.engine.samoffice;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.cipurse.CardTest;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;

/** Attaches SAMs to the station, and reads any SAM. */
public final class SamOffice {
    private static final Texts TEXTS = Texts.of(SamOffice.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** One of the station's SAMs, with what it holds or with why it could not be read. */
    public record Found(AttachedSam sam, Optional<SamReading> reading, Optional<Message> problem) {}

    private final Station station;
    private final StationSams sams;
    private final SamFamilies families;
    private final CardTest cardTest;

    public SamOffice(Station station) {
        this.station = station;
        this.sams = StationSams.of(station);
        this.families = new SamFamilies(StationChips.of(station));
        this.cardTest = new CardTest(station);
    }

    /** The bytes of a secret that was typed in hex. Both stay the caller's to wipe. */
    public static Secret fromHex(Secret typed) {
        byte[] digits = typed.expose();
        Secret secret = Secret.owning(new byte[digits.length / 2]);
        for (int i = 0; i < digits.length; i++) {
            if (digits.length % 2 != 0 || !HexFormat.isHexDigit(digits[i])) {
                secret.close();
                throw TEXTS.badInput("secret.notHex");
            }
            secret.expose()[i / 2] |= (byte) (HexFormat.fromHexDigit(digits[i]) << (i % 2 == 0 ? 4 : 0));
        }
        return secret;
    }

    public List<Found> list(Actor actor, Progress progress) {
        requireReader(actor);
        List<AttachedSam> attached = sams.attached();
        List<Found> found = new ArrayList<>();
        for (AttachedSam sam : attached) {
            progress.report(found.size(), attached.size());
            try {
                found.add(new Found(
                        sam, Optional.of(read(actor, new SamPlace.BySerial(sam.serial()))), Optional.empty()));
            } catch (Refusal refusal) {
                found.add(new Found(sam, Optional.empty(), Optional.of(refusal.message())));
            }
        }
        return found;
    }

    public SamReading read(Actor actor, SamPlace place) {
        requireReader(actor);
        return with(place, sam -> sam.family().read(station, sam.link()));
    }

    /** Proves a card with the lane SAM in that place, or else with one that is attached. */
    public CardTest.Report testCard(Actor actor, CardLink card, Optional<SamPlace> laneSam) {
        actor.require(Role.OPERATOR, Role.DESK_AGENT, Role.AUDITOR);

        return laneSam.isEmpty()
                ? cardTest.run(actor, card, Optional.empty())
                : with(laneSam.get(), sam -> cardTest.run(actor, card, Optional.of(sam.link())));
    }

    /** For the self-test: refuses unless each reader holds the very SAM that was attached in it. */
    public Message check() {
        List<Uid> real = sams.attached().stream()
                .filter(sam -> !sam.simulated())
                .map(AttachedSam::serial)
                .toList();
        real.forEach(serial -> with(new SamPlace.BySerial(serial), SamAtHand::serial));
        return real.isEmpty() ? TEXTS.get("check.none") : TEXTS.get("check.good", real);
    }

    /**
     * Makes a SAM one of the station's own, in place of any other in that reader.
     *
     * @param secret its unlock secret or host key, which is stored enciphered and stays the caller's to wipe
     */
    public AttachedSam attach(Actor actor, SamPlace place, boolean master, Optional<Secret> secret) {
        actor.require(Role.ADMINISTRATOR, Role.CUSTODIAN);
        String reader = place instanceof SamPlace.InReader in
                ? in.reader()
                : attachedAt(place).map(AttachedSam::reader).orElse(null);
        Optional<AttachedSam> before = attachedAt(place);
        // Whatever is in the reader now counts, so the check against the SAM that was there before must not run.
        before.ifPresent(old -> sams.release(old.serial()));
        AttachedSam sam = onReader(reader == null ? place : new SamPlace.InReader(reader), found -> {
            found.family().unlock(station, found.link(), secret);
            return AttachedSam.of(found.serial(), found.family().chip(), reader, master);
        });
        Map<String, String> fields = new HashMap<>(fieldsOf(sam));
        before.ifPresent(old -> fields.put("replaces", old.serial().toString()));
        station.journal().append("sam.attached", actor.name(), fields);
        secret.ifPresent(value -> station.secrets().put(AttachedSam.secretName(sam.serial()), value));
        sams.attach(sam);
        before.map(AttachedSam::serial).filter(old -> !old.equals(sam.serial())).ifPresent(this::forgetSecret);
        return sam;
    }

    /** Also forgets the SAM's secret. */
    public void detach(Actor actor, Uid serial) {
        actor.require(Role.ADMINISTRATOR, Role.CUSTODIAN);
        Optional<AttachedSam> sam = attachedAt(new SamPlace.BySerial(serial));
        sams.detach(serial);
        station.journal().append("sam.detached", actor.name(), fieldsOf(sam.orElseThrow()));
        forgetSecret(serial);
    }

    /** One of the station's own SAMs takes its turn among the card readers. The caller checks roles. */
    public <R> R with(SamPlace place, SamAtHand.Work<R> work) {
        Optional<AttachedSam> own = attachedAt(place);
        if (own.isEmpty()) {
            return onReader(place, work);
        }
        AttachedSam sam = own.get();
        SamFamily family = families.of(sam.chip());
        try {
            return sams.visit(
                    sam.serial(), family, link -> work.on(new SamAtHand(sam.serial(), family, link, sam.master())));
        } catch (CardException e) {
            throw failed(e);
        }
    }

    private <R> R onReader(SamPlace place, SamAtHand.Work<R> work) {
        try (CardReader reader = open(place)) {
            CardLink link = reader.awaitCard(TIMEOUT).orElseThrow(() -> TEXTS.notReady("reader.empty", reader.name()));
            for (SamFamily family : families.all()) {
                Optional<Uid> serial = family.identify(link);
                if (serial.isPresent()) {
                    return work.on(new SamAtHand(serial.get(), family, link, false));
                }
            }
            throw TEXTS.checkFailed("notSam", reader.name());
        } catch (CardException e) {
            throw failed(e);
        }
    }

    private CardReader open(SamPlace place) {
        if (place instanceof SamPlace.InReader in) {
            return PcscReaders.open(in.reader());
        }
        Uid serial = ((SamPlace.BySerial) place).serial();
        if (!station.isRehearsal()) {
            throw TEXTS.badInput("notOwn", serial);
        }
        return SimulatedReader.holding(station, serial);
    }

    private Optional<AttachedSam> attachedAt(SamPlace place) {
        return sams.attached().stream()
                .filter(sam -> place.equals(new SamPlace.BySerial(sam.serial()))
                        || (place instanceof SamPlace.InReader in && in.reader().equals(sam.reader())))
                .findFirst();
    }

    private void forgetSecret(Uid serial) {
        station.secrets().remove(AttachedSam.secretName(serial));
    }

    private static Map<String, String> fieldsOf(AttachedSam sam) {
        return Map.of(
                "uid", sam.serial().toString(),
                "chip", sam.chip().id(),
                "reader", sam.place().toString(),
                "master", Boolean.toString(sam.master()));
    }

    private static void requireReader(Actor actor) {
        actor.require(Role.values());
    }

    private static Refusal failed(CardException cause) {
        return TEXTS.checkFailed("failed", cause.message()).because(cause);
    }
}
