package org.cardwright.engine.qualify;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.chips.internal.ChipRegistry;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.personalization.internal.ChipTrial;
import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.catalog.SimulatedChip;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;

/** Tries a reader with a spare card, in a rehearsal. */
public final class Qualifier {
    /** The simulator's chips that can stand in for a spare card. */
    public static final List<String> SIMULATED_CHIPS = ChipRegistry.all().stream()
            .filter(chip -> chip.trial().isPresent())
            .flatMap(chip -> chip.simulation().spareModels().stream())
            .toList();

    private static final Texts TEXTS = Texts.of(Qualifier.class);

    /** The start of the name of a reader on which {@code sim serve} puts its cards. */
    private static final String VIRTUAL_READER = "Virtual ";

    /**
     * A card that has been looked at and not written.
     *
     * @param irreversible what the further checks would do to it for good, if there are any
     */
    public record Spare(String chip, Uid uid, Optional<Message> irreversible) {}

    private final Station station;
    private final StationChips chips;

    /** Refuses a production station. */
    public Qualifier(Station station) {
        if (!station.isRehearsal()) {
            throw TEXTS.notReady("production");
        }
        this.station = station;
        this.chips = StationChips.of(station);
    }

    /** A reader with a blank simulated card, which is not kept. */
    public static CardReader simulatedReader(String chip, Timing timing) {
        if (!SIMULATED_CHIPS.contains(chip)) {
            throw TEXTS.badInput("chip.notSimulated", chip, SIMULATED_CHIPS);
        }
        SimulatedChip kind = SimulatedChips.byId(chip);
        Feeder feeder = new Feeder(List.of(kind.blank(kind.sampleUid(1))).iterator());
        return new SimulatedReader("Simulator", new Slot(new MemoryCardStore(), timing), feeder);
    }

    /** Refuses a card that is not blank. Writes nothing. */
    public Spare meet(Actor actor, CardReader reader, CardLink card) {
        try (ChipTrial trial = spareOn(actor, reader, card)) {
            return new Spare(trial.chip(), trial.uid(), trial.irreversible());
        }
    }

    /** Tries the card that was met, and no other, since the leave to change it for good was given for that one. */
    public Qualification run(
            Actor actor, CardReader reader, CardLink card, Spare met, boolean irreversible, Progress progress) {
        TimedLink link = new TimedLink(card);
        Bytes atr = Bytes.of(card.atr());
        try (ChipTrial trial = spareOn(actor, reader, link)) {
            if (!trial.uid().equals(met.uid())) {
                throw TEXTS.checkFailed("swapped", met.uid(), trial.uid());
            }
            link.start(trial::commandName);
            TrialRun run = new TrialRun(trial, irreversible);
            Qualification.CardState state = run.run(progress);
            Qualification report = new Qualification(
                    station.clock().instant(),
                    reader.name(),
                    isSimulated(reader),
                    trial.chip(),
                    trial.uid(),
                    atr,
                    run.findings(),
                    link.times(),
                    state);
            keep(actor, report, irreversible);
            return report;
        }
    }

    /** Where the home keeps a report. */
    public Path fileOf(Qualification report) {
        return station.home().subfolder("qualifications").resolve(report.fileName());
    }

    private void keep(Actor actor, Qualification report, boolean irreversible) {
        report.writeTo(fileOf(report));
        station.journal()
                .append(
                        "reader.qualified",
                        actor.name(),
                        Map.of(
                                "reader", report.reader(),
                                "uid", report.uid().toString(),
                                "simulated", Boolean.toString(report.simulated()),
                                "irreversible", Boolean.toString(irreversible),
                                "result", report.passed() ? "passed" : "failed"));
    }

    private ChipTrial spareOn(Actor actor, CardReader reader, CardLink link) {
        actor.require(Role.ADMINISTRATOR, Role.OPERATOR);
        try {
            ChipTrial trial = recognise(link, isSimulated(reader))
                    .orElseThrow(() -> TEXTS.checkFailed("chip.unknown", Bytes.hex(link.atr())));
            if (!trial.isSpare()) {
                trial.close();
                throw TEXTS.checkFailed("notSpare", trial.chip(), trial.uid());
            }
            return trial;
        } catch (CardException e) {
            throw TEXTS.checkFailed("unreadable", e.message()).because(e);
        }
    }

    private Optional<ChipTrial> recognise(CardLink link, boolean simulated) throws CardException {
        link.reset();
        for (ChipDescriptor chip : ChipRegistry.all()) {
            if (chip.trial().isPresent()) {
                Optional<ChipTrial> found = chip.trial().get().on(chips.context(chip.chip()), link, simulated);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isSimulated(CardReader reader) {
        return reader instanceof SimulatedReader || reader.name().startsWith(VIRTUAL_READER);
    }
}
