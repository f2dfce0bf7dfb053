package org.cardwright.station.cli.desk;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.common.Role;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.NotDone;
import org.cardwright.engine.desk.Presented;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.ActionField;
import org.cardwright.engine.desk.model.ActionInput;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.shift.Papers;
import org.cardwright.engine.station.Station;
import org.cardwright.station.cli.CardSource;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A desk command with a card: it shows what was done, and the card as it then stands. */
abstract class CardAction extends StationCommand {
    @ArgGroup(multiplicity = "1")
    private CardSource source = new CardSource();

    @Option(names = "--profile", paramLabel = "NAME", description = "The scheme, for a card that holds several.")
    private @Nullable String profile;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @Mixin
    private PaperOptions paper = new PaperOptions();

    abstract DeskView act(Invocation invocation, Desk desk, Presented card);

    /** Signs in a second person or asks for confirmation, before the vault's PIN is asked for. */
    void prepare(Invocation invocation) {}

    @Override
    protected final int run(Invocation invocation) throws IOException {
        invocation.actor().require(Role.DESK_AGENT);
        prepare(invocation);
        Station station = invocation.unlockedStation();
        Presented card = new Presented(source.card(invocation), Optional.ofNullable(profile), Optional.empty());
        DeskView view;
        try {
            view = act(invocation, Desk.of(station), card);
        } catch (NotDone refusal) {
            refusal.view().receipts().forEach(receipt -> invocation.terminal().note(DeskText.receipt(receipt)));
            refusal.cutName()
                    .ifPresent(cut -> invocation
                            .terminal()
                            .note("The card would hold: " + cut + "\nAdd --accept-cut to write that."));
            throw refusal;
        }
        if (json) {
            invocation.terminal().json(DeskJson.of(view, station.isRehearsal()));
        } else {
            DeskText.show(invocation.terminal(), view, station.isRehearsal());
        }
        view.notices().forEach(invocation.terminal()::note);
        if (!view.receipts().isEmpty()) {
            paper.deliver(() ->
                    Papers.receipt(station, view.receipts().get(view.receipts().size() - 1), paper.locale()));
        }
        return DONE;
    }

    /** The command of one {@link Action}, with a flag for each of its fields. */
    abstract static class Declared extends CardAction {
        private final Action action;
        private final List<ActionField> fields;
        private final FieldOptions options = new FieldOptions();

        Declared(Action action) {
            this(action, List.of());
        }

        /** {@code more} are the fields of another use of the same command. */
        Declared(Action action, List<ActionField> more) {
            this.action = action;
            fields = Stream.concat(action.fields().stream(), more.stream()).toList();
        }

        @Spec
        void addOptions(CommandSpec command) {
            options.addTo(command, fields);
        }

        final ActionInput input(List<ActionField> wanted) {
            return options.input(wanted);
        }

        final Request request() {
            return options.request(action);
        }

        @Override
        DeskView act(Invocation invocation, Desk desk, Presented card) {
            return desk.perform(invocation.actor(), card, request());
        }
    }
}
