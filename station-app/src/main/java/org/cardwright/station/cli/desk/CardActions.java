package org.cardwright.station.cli.desk;

import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.cardwright.common.Actor;
import org.cardwright.common.Serial;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.Presented;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.tokens.TescTokens;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;
import org.cardwright.station.cli.desk.CardAction.Requesting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The desk's commands that take a card. */
final class CardActions {
    private CardActions() {}

    /** The product that an action is about. */
    static class ProductOption {
        @Option(
                names = "--product",
                paramLabel = "NAME",
                description =
                        "Jalisco: monedero, credito, bpd, bpd2. Quito: general, student, senior, disabled, blind, trips.")
        private String product = "";

        Request request(Action action) {
            return Request.of(action).withProduct(product);
        }
    }

    /** A product, and a load that may come with the action. */
    static final class LoadOption extends ProductOption {
        @Option(
                names = {"--load", "--amount"},
                paramLabel = "N",
                description = "Also loads this much.")
        private long amount;

        @Override
        Request request(Action action) {
            return super.request(action).withAmount(amount);
        }
    }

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
    static final class Issue extends Requesting {
        @Mixin
        private LoadOption load = new LoadOption();

        @Mixin
        private HolderOptions holder = new HolderOptions();

        @Option(
                names = "--serial",
                paramLabel = "N",
                description = "A TESC token's user number. Default: the next one.")
        private @Nullable Serial serial;

        @Override
        Request request() {
            return holder.addTo(load.request(Action.ISSUE));
        }

        @Override
        DeskView act(Invocation invocation, Desk desk, Presented card) {
            if (card.profile().filter(TescTokens::isNamedBy).isEmpty()) {
                if (serial != null) {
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
                            Optional.ofNullable(serial),
                            holder.until(),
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
    static final class SetHolder extends Requesting {
        @Mixin
        private HolderOptions holder = new HolderOptions();

        @Mixin
        private LoadOption load = new LoadOption();

        @Override
        Request request() {
            return holder.addTo(load.request(Action.HOLDER));
        }
    }

    @Command(name = "load", sortOptions = false, description = "Loads a product, paying any debt first.")
    static final class Load extends Requesting {
        @Option(names = "--amount", paramLabel = "N", required = true, description = "Cents, or trips.")
        private long amount;

        @Mixin
        private ProductOption product = new ProductOption();

        @Override
        Request request() {
            return product.request(Action.LOAD).withAmount(amount);
        }
    }

    @Command(
            name = "undo",
            sortOptions = false,
            description = "Takes back this station's load, while it is the last thing that happened to the card.")
    static final class Undo extends Requesting {
        @Override
        Request request() {
            return Request.of(Action.UNDO);
        }
    }

    @Command(name = "refund", sortOptions = false, description = "Pays out a Quito card's whole purse.")
    static final class Refund extends Requesting {
        @Override
        Request request() {
            return Request.of(Action.REFUND);
        }
    }

    @Command(name = "distribute", sortOptions = false, description = "Adds a product.")
    static final class Distribute extends Requesting {
        @Mixin
        private LoadOption load = new LoadOption();

        @Mixin
        private HolderOptions holder = new HolderOptions();

        @Override
        Request request() {
            return holder.addTo(load.request(Action.DISTRIBUTE));
        }
    }

    @Command(name = "renew", sortOptions = false, description = "Starts a new period of a product or a TESC token.")
    static final class Renew extends Requesting {
        @Mixin
        private LoadOption load = new LoadOption();

        @Option(
                names = "--until",
                paramLabel = "YYYY-MM-DD",
                description = "Its last day. Default: the scheme's usual period.")
        private @Nullable LocalDate until;

        @Override
        Request request() {
            Request request = load.request(Action.RENEW);
            return until == null ? request : request.withUntil(until);
        }
    }

    @Command(name = "suspend", sortOptions = false, description = "Suspends a product.")
    static final class Suspend extends Requesting {
        @Mixin
        private ProductOption product = new ProductOption();

        @Override
        Request request() {
            return product.request(Action.SUSPEND);
        }
    }

    @Command(name = "reactivate", sortOptions = false, description = "Reactivates a suspended product.")
    static final class Reactivate extends Requesting {
        @Mixin
        private LoadOption load = new LoadOption();

        @Override
        Request request() {
            return load.request(Action.REACTIVATE);
        }
    }

    @Command(name = "block", sortOptions = false, description = "Blocks the card until it is unblocked.")
    static final class Block extends Requesting {
        @Override
        Request request() {
            return Request.of(Action.BLOCK);
        }
    }

    @Command(name = "unblock", sortOptions = false, description = "Unblocks the card.")
    static final class Unblock extends Requesting {
        @Override
        Request request() {
            return Request.of(Action.UNBLOCK);
        }
    }

    @Command(
            name = "deactivate",
            sortOptions = false,
            description = "Ends the card for good. At a terminal it asks first.")
    static final class Deactivate extends Requesting {
        @Override
        void gather(Invocation invocation) {
            Terminal terminal = invocation.terminal();
            if (terminal.isInteractive()
                    && !terminal.ask("Nothing can undo this. Type yes to go on")
                            .strip()
                            .equalsIgnoreCase("yes")) {
                throw badInput("The card was left as it is.");
            }
        }

        @Override
        Request request() {
            return Request.of(Action.DEACTIVATE);
        }
    }

    @Command(
            name = "replace",
            sortOptions = false,
            description =
                    "Makes a fresh card into the replacement of a lost or broken one. A second person approves, as --second.")
    static final class Replace extends CardAction {
        @Option(names = "--old", paramLabel = "UID|SERIAL", required = true, description = "The card that is replaced.")
        private String old = "";

        @Option(
                names = "--balance",
                paramLabel = "N",
                description = "The cents that the clearing house confirms. Default: the balance last seen here.")
        private @Nullable Long balance;

        private @Nullable Actor approver;

        @Override
        void gather(Invocation invocation) {
            approver = invocation.second();
        }

        @Override
        DeskView act(Invocation invocation, Desk desk, Presented card) {
            return desk.replace(
                    invocation.actor(),
                    Objects.requireNonNull(approver),
                    card,
                    old,
                    balance == null ? OptionalLong.empty() : OptionalLong.of(balance));
        }
    }
}
