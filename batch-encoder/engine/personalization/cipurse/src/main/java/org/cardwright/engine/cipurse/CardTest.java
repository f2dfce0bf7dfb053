package org.cardwright.engine.cipurse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.registration.StationChipContext;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.cipurse.CipurseLayout;

/** Proves a finished card with a finished lane SAM, as a toll lane would meet it. */
public final class CardTest {
    private static final Texts TEXTS = Texts.of(CardTest.class);

    /** One thing that was tried, and what came of it. */
    public record Step(boolean passed, Message finding) {}

    /** The steps end at the first that the others depend on and that failed. */
    public record Report(Uid uid, String profile, Uid sam, List<Step> steps) {
        public boolean passed() {
            return steps.stream().allMatch(Step::passed);
        }
    }

    private final ChipContext context;
    private final Journal journal;

    public CardTest(Station station) {
        this.context = StationChipContext.of(station, CipurseChip.CARD);
        this.journal = station.journal();
    }

    public boolean appliesTo(CardReading card) {
        return context.profilesForReading(Chip.CIPURSE).stream()
                .filter(profile -> card.profiles().contains(profile.name()))
                .anyMatch(profile -> profile.layout(CipurseLayout.class).test().isPresent());
    }

    /**
     * Production moves no value. A rehearsal credits the card and debits it again.
     *
     * @param laneSam the SAM to prove; without one, a lane SAM that is attached to the station
     */
    public Report run(Actor actor, CardLink card, Optional<CardLink> laneSam) {
        actor.require(Role.OPERATOR, Role.DESK_AGENT, Role.AUDITOR);
        try {
            Uid uid = Recognition.contactlessUid(card).orElseThrow(CardTest::nothingToTest);
            ChipInfo chip = Recognition.chipInfo(card).orElseThrow(CardTest::nothingToTest);
            BoundProfile profile = profileOf(card);
            LaneTestRun trial = new LaneTestRun(context, profile, card, uid, chip);
            CipurseSamRequirement need = new CipurseSamRequirement(context, trial.samProfile());
            Report report;
            if (laneSam.isPresent()) {
                report = trial.with(need.open(laneSam.get())
                        .orElseThrow(() -> TEXTS.checkFailed("test.otherSam", need.profileName())));
            } else {
                try (SamLoan<ActivatedSam> loan = context.borrow(need)) {
                    report = trial.with(loan.sam());
                }
            }
            record(actor, report);
            return report;
        } catch (CardException e) {
            throw TEXTS.checkFailed("test.failed", e.message()).because(e);
        }
    }

    private BoundProfile profileOf(CardLink card) throws CardException {
        for (BoundProfile known : context.profilesForReading(Chip.CIPURSE)) {
            if (known.layout(CipurseLayout.class).test().isPresent()) {
                Optional<BoundProfile> carried = CardDecoder.asOnCard(known, card);
                if (carried.isPresent()) {
                    // Reading makes do with example parameters. A test must not, so this refuses while one is unset.
                    context.bind(known.profile());
                    return carried.get();
                }
            }
        }
        throw nothingToTest();
    }

    private void record(Actor actor, Report report) {
        journal.append(
                "card.tested",
                actor.name(),
                Map.of(
                        "uid", report.uid().toString(),
                        "profile", report.profile(),
                        "sam", report.sam().toString(),
                        "result", report.passed() ? "passed" : "failed"));
    }

    private static Refusal nothingToTest() {
        return TEXTS.checkFailed("test.noProfile");
    }
}
