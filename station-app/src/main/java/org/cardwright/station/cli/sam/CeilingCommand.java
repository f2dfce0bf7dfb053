package org.cardwright.station.cli.sam;

import java.util.Optional;
import org.cardwright.authority.ceilings.CeilingClient;
import org.cardwright.common.Actor;
import org.cardwright.engine.ceilings.CeilingRaiser;
import org.cardwright.engine.ceilings.ChangeText;
import org.cardwright.engine.ceilings.Raised;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sam raise} and {@code sam top-up}. */
abstract class CeilingCommand extends StationCommand {
    @ArgGroup(multiplicity = "1")
    private SamSource source = new SamSource();

    @Option(
            names = "--counter",
            paramLabel = "N",
            description = "Default: the counter of loads, or else the one nearest its ceiling.")
    private @Nullable Integer counter;

    @Mixin
    private SecretOption secret = new SecretOption();

    abstract Raised raise(CeilingRaiser raiser, Actor actor, CeilingRaiser.Target target);

    @Override
    protected final int run(Invocation invocation) {
        Actor actor = invocation.actor();
        CeilingRaiser raiser = new CeilingRaiser(invocation.unlockedStation());
        CeilingRaiser.Target target = new CeilingRaiser.Target(
                source.place(invocation), Optional.ofNullable(counter), secret.ask(invocation));
        invocation.terminal().say(raise(raiser, actor, target).describe());
        return DONE;
    }

    @Command(
            name = "raise",
            description =
                    "Raises a ceiling with this station's master SAM, by the increase that the register has for it.")
    static final class Raise extends CeilingCommand {
        @Option(names = "--by", paramLabel = "N", description = "For an officer: adds N to that increase first.")
        private String more = "";

        @Override
        Raised raise(CeilingRaiser raiser, Actor actor, CeilingRaiser.Target target) {
            return raiser.raise(actor, target, ChangeText.number(more));
        }
    }

    @Command(
            name = "top-up",
            description = "Asks a ceiling service for a higher ceiling, if fewer than 50 loads remain.")
    static final class TopUp extends CeilingCommand {
        @Option(
                names = "--service",
                paramLabel = "HOST:PORT",
                required = true,
                description = "Where \"authority serve --ceiling-port\" listens.")
        private String service = "";

        @Option(names = "--always", description = "Asks however many remain.")
        private boolean always;

        @Override
        Raised raise(CeilingRaiser raiser, Actor actor, CeilingRaiser.Target target) {
            return raiser.topUp(actor, target, CeilingClient.at(service), always);
        }
    }
}
