package org.cardwright.engine.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.DualControl;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Sealed;
import org.cardwright.journal.Verification;

/** Checks the journal against its chain and the vault's seals. */
public final class Audit {
    private static final Texts TEXTS = Texts.of(Audit.class);

    private final Station station;
    private final AccountGuard accounts;

    public Audit(Station station) {
        this.station = station;
        this.accounts = AccountGuard.of(station);
    }

    /** What a verification means, for a person: the verdict, and then each limit on it. */
    public static List<Message> explain(Verification found) {
        List<Message> lines =
                new ArrayList<>(List.of(found.fault().orElse(TEXTS.get("intact", found.lines(), found.seals()))));
        if (found.intact() && found.unsealed() > 0) {
            lines.add(TEXTS.get("unsealed", found.unsealed()));
        }
        if (found.intact() && found.sealedLate() > 0) {
            lines.add(TEXTS.get("sealedLate", found.sealedLate()));
        }
        if (found.intact() && found.underLostKey() > 0) {
            lines.add(TEXTS.get("underLostKey", found.underLostKey()));
        }
        return lines;
    }

    public Verification verify(Actor actor, Progress progress) {
        actor.require(Role.AUDITOR, Role.OPERATOR, Role.OFFICER, Role.ADMINISTRATOR);
        return station.journal().verify(progress);
    }

    /** Seals under a new key after the vault was replaced. It takes an administrator and an auditor or officer. */
    public Sealed rekey(Actor actor, Actor second, Progress progress) {
        DualControl both = DualControl.Rule.JOURNAL_KEY.require(actor, second);
        accounts.requireCurrent(actor, second);
        station.keys().createSealKey();
        return station.journal().changeKey(actor.name(), both.fields(Map.of()), progress);
    }
}
