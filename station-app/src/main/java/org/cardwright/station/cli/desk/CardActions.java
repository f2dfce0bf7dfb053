package org.cardwright.station.cli.desk;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cardwright.common.Actor;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.Presented;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.ActionInput;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.tokens.TescTokens;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;
import org.cardwright.station.cli.desk.CardAction.Declared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** The desk's commands that take a card. */
final class CardActions {
    private CardActions() {}

    @Command(
            name = "show",
            sortOptions = false,
            description =
                    "Settles what is in doubt, applies the lists, and shows the card and what may be done with it.")
    static final class Show extends CardAction {
        @Override
        DeskView act(Invocation invocation, Desk desk, Presented card) {
            return desk.look(invocation.actor(), card);
        }
    }

    @Command(
            name = "issue",
            sortOptions = false,
            description = {
                "Issues an encoded card with its first products: anonymous, or with --name and --category personalized, concession or staff.",
                "With --profile tesc it adds a TESC token to the passenger's own card."
            })
    static final class Issue extends Declared {
        Issue() {
            super(Action.ISSUE, TescTokens.FIELDS);
        }

        @Override
        DeskView act(Invocation invocation, Desk desk, Presented card) {
            ActionInput token = input(TescTokens.FIELDS);
            if (card.profile().filter(TescTokens::isNamedBy).isEmpty()) {
                if (token.tokenSerial().isPresent()) {
                    throw badInput("--serial is for a TESC token. Any other card got its serial on the line.");
                }
                return super.act(invocation, desk, card);
            }
            if (request().amount() != 0
                    || !Set.of(Holder.Part.UNTIL).containsAll(request().holder().given())) {
                throw badInput("A TESC token has no value and no holder. Give only --until and --serial.");
            }
            Receipt receipt = new TescTokens(invocation.station())
                    .add(
                            invocation.actor(),
                            card.link(),
                            token.tokenSerial(),
                            token.lastDay(),
                            invocation.progress("Preparing"));
            return desk.look(
                            invocation.actor(),
                            new Presented(
                                    card.link(), Optional.of(receipt.operation().profile()), Optional.empty()))
                    .after(receipt);
        }
    }

    @Command(
            name = "holder",
            sortOptions = false,
            description = "Sets or changes the holder; --until alone renews the concession.")
    static final class SetHolder extends Declared {
        SetHolder() {
            super(Action.HOLDER);
        }
    }

    @Command(name = "load", sortOptions = false, description = "Loads a product, paying any debt first.")
    static final class Load extends Declared {
        Load() {
            super(Action.LOAD);
        }
    }

    @Command(
            name = "undo",
            sortOptions = false,
            description = "Takes back this station's load, while it is the last thing that happened to the card.")
    static final class Undo extends Declared {
        Undo() {
            super(Action.UNDO);
        }
    }

    @Command(name = "refund", sortOptions = false, description = "Pays out a Quito card's whole purse.")
    static final class Refund extends Declared {
        Refund() {
            super(Action.REFUND);
        }
    }

    @Command(
            name = "refund-fare",
            sortOptions = false,
            description = "Gives the last validation's fare back to the card.")
    static final class RefundFare extends Declared {
        RefundFare() {
            super(Action.REFUND_FARE);
        }
    }

    @Command(name = "distribute", sortOptions = false, description = "Adds a product.")
    static final class Distribute extends Declared {
        Distribute() {
            super(Action.DISTRIBUTE);
        }
    }

    @Command(name = "renew", sortOptions = false, description = "Starts a new period of a product or a TESC token.")
    static final class Renew extends Declared {
        Renew() {
            super(Action.RENEW);
        }
    }

    @Command(name = "suspend", sortOptions = false, description = "Suspends a product.")
    static final class Suspend extends Declared {
        Suspend() {
            super(Action.SUSPEND);
        }
    }

    @Command(name = "reactivate", sortOptions = false, description = "Reactivates a suspended product.")
    static final class Reactivate extends Declared {
        Reactivate() {
            super(Action.REACTIVATE);
        }
    }

    @Command(name = "block", sortOptions = false, description = "Blocks the card until it is unblocked.")
    static final class Block extends Declared {
        Block() {
            super(Action.BLOCK);
        }
    }

    @Command(name = "unblock", sortOptions = false, description = "Unblocks the card.")
    static final class Unblock extends Declared {
        Unblock() {
            super(Action.UNBLOCK);
        }
    }

    @Command(
            name = "deactivate",
            sortOptions = false,
            description = "Ends the card permanently. At a terminal it asks first.")
    static final class Deactivate extends Declared {
        Deactivate() {
            super(Action.DEACTIVATE);
        }

        @Override
        void prepare(Invocation invocation) {
            Terminal terminal = invocation.terminal();
            if (terminal.isInteractive()
                    && !terminal.ask("Nothing can undo this. Type yes to go on")
                            .strip()
                            .equalsIgnoreCase("yes")) {
                throw badInput("The card was left as it is.");
            }
        }
    }

    @Command(
            name = "replace",
            sortOptions = false,
            description =
                    "Makes a fresh card into the replacement of a lost or broken one. A second person approves, as --second.")
    static final class Replace extends Declared {
        private @Nullable Actor approver;

        Replace() {
            super(Action.REPLACE);
        }

        @Override
        void prepare(Invocation invocation) {
            approver = invocation.second();
        }

        @Override
        DeskView act(Invocation invocation, Desk desk, Presented card) {
            ActionInput input = input(Action.REPLACE.fields());
            return desk.replace(
                    invocation.actor(),
                    Objects.requireNonNull(approver),
                    card,
                    input.oldCard(),
                    input.confirmedBalance());
        }
    }
}
