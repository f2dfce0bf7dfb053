package org.cardwright.engine.qualify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;
import org.cardwright.engine.personalization.internal.Check;
import org.cardwright.engine.personalization.internal.ChipTrial;
import org.cardwright.engine.qualify.Qualification.CardState;
import org.cardwright.engine.qualify.Qualification.Finding;
import org.cardwright.engine.qualify.Qualification.Verdict;
import org.slf4j.LoggerFactory;

/** Puts a chip's checks to the card in turn, and clears up before and after. */
final class TrialRun {
    private static final Texts TEXTS = Texts.of(TrialRun.class);

    private final ChipTrial trial;
    private final boolean irreversibleAllowed;
    private final List<Finding> findings = new ArrayList<>();
    private Optional<Message> obstacle = Optional.empty();
    private boolean cardLost;

    TrialRun(ChipTrial trial, boolean irreversibleAllowed) {
        this.trial = trial;
        this.irreversibleAllowed = irreversibleAllowed;
    }

    /** A run that is stopped still restores the card. */
    CardState run(Progress progress) {
        List<Check> checks = trial.checks();
        CardState state;
        try {
            if (restore() == CardState.NOT_RESTORED) {
                obstacle = Optional.of(TEXTS.get("untried.notCleared"));
            }
            for (Check check : checks) {
                progress.report(findings.size(), checks.size());
                findings.add(put(check));
            }
        } finally {
            state = cardLost ? CardState.NOT_RESTORED : restore();
        }
        return state;
    }

    List<Finding> findings() {
        return List.copyOf(findings);
    }

    private Finding put(Check check) {
        if (obstacle.isPresent()) {
            return finding(check, Verdict.NOT_TRIED, obstacle.get());
        }
        if (check.kind() == Check.Kind.IRREVERSIBLE && !irreversibleAllowed) {
            return finding(check, Verdict.NOT_TRIED, TEXTS.get("untried.irreversible"));
        }
        try {
            return check.probe().holds()
                    ? new Finding(check.id(), subject(check), Verdict.HELD, Optional.empty())
                    : broken(check, TEXTS.get("broken.otherwise"));
        } catch (Check.NotTried untried) {
            return finding(check, Verdict.NOT_TRIED, untried.reason());
        } catch (CardLostException lost) {
            cardLost = true;
            obstacle = Optional.of(TEXTS.get("untried.gone"));
            return finding(check, Verdict.NOT_TRIED, TEXTS.get("untried.silent"));
        } catch (CardException failure) {
            return broken(check, failure.message());
        }
    }

    private Finding broken(Check check, Message detail) {
        if (check.kind() == Check.Kind.PREREQUISITE) {
            obstacle = Optional.of(TEXTS.get("untried.foundation"));
        }
        return finding(check, Verdict.BROKEN, detail);
    }

    private CardState restore() {
        try {
            return switch (trial.restore()) {
                case AS_DELIVERED -> CardState.AS_DELIVERED;
                case PERMANENTLY_CHANGED -> CardState.CHANGED_FOR_GOOD;
                case NOT_RESTORED -> CardState.NOT_RESTORED;
            };
        } catch (CardException failure) {
            LoggerFactory.getLogger(TrialRun.class).warn("A spare card was not restored: {}", failure.message());
            return CardState.NOT_RESTORED;
        }
    }

    private Finding finding(Check check, Verdict verdict, Message detail) {
        return new Finding(check.id(), subject(check), verdict, Optional.of(detail));
    }

    private Message subject(Check check) {
        return Texts.of(trial.getClass()).get("check." + check.id());
    }
}
