package org.cardwright.station.cli.results;

import java.util.List;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.engine.results.Audit;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Sealed;
import org.cardwright.journal.Verification;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;

/** {@code audit}. */
@Command(
        name = "audit",
        description = "Checks the journal.",
        subcommands = {AuditCommand.Verify.class, AuditCommand.Rekey.class})
public final class AuditCommand {
    @Command(
            name = "verify",
            description = "Reads the whole journal, checks its chain and seals, and names any line that was changed.")
    static final class Verify extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            Station station = invocation.unlockedStation();
            Verification found = new Audit(station).verify(invocation.actor(), invocation.progress("Verifying"));
            List<Message> verdict = Audit.explain(found);
            if (!found.intact()) {
                throw new Refusal(Refusal.Kind.CHECK_FAILED, verdict.get(0));
            }
            verdict.forEach(invocation.terminal()::say);
            return DONE;
        }
    }

    @Command(
            name = "rekey",
            description = {
                "Seals the journal under a new key, after its vault was lost and replaced.",
                "It takes an administrator and, as --second, an auditor or officer. Every later verification reports it."
            })
    static final class Rekey extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            Actor actor = invocation.actor();
            Actor second = invocation.second();
            Sealed sealed = new Audit(invocation.unlockedStation())
                    .rekey(actor, second, invocation.progress("Checking the chain"));
            invocation
                    .terminal()
                    .say("The journal is sealed under this vault's key from line " + sealed.line() + " on.");
            return DONE;
        }
    }
}
