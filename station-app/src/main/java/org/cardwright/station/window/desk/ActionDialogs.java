package org.cardwright.station.window.desk;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.InDoubt;
import org.cardwright.engine.desk.NotDone;
import org.cardwright.engine.desk.Presented;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.ActionInput;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.tokens.TescTokens;
import org.cardwright.station.window.kit.CardWatch;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.ReaderChooser;
import org.cardwright.station.window.kit.Workspace;

/** Asks for what an action needs, and has it done on the card that the agent was shown. */
final class ActionDialogs {
    private static final Texts TEXTS = Texts.of(ActionDialogs.class);

    private final Workspace workspace;
    private final Desk desk;
    private final Actor actor;
    private final CardWatch<?> watch;
    private final ReaderChooser chooser;
    private final Consumer<DeskView> onCard;
    private final Consumer<List<Receipt>> onReceipts;
    private final Consumer<Message> onDoubt;

    ActionDialogs(
            Workspace workspace,
            CardWatch<?> watch,
            ReaderChooser chooser,
            Consumer<DeskView> onCard,
            Consumer<List<Receipt>> onReceipts,
            Consumer<Message> onDoubt) {
        this.workspace = workspace;
        this.watch = watch;
        this.chooser = chooser;
        this.onCard = onCard;
        this.onReceipts = onReceipts;
        this.onDoubt = onDoubt;
        desk = Desk.of(workspace.station());
        actor = workspace.actor();
    }

    void ask(DeskView view, Action action) {
        Runnable atOnce = () -> workspace.tasks().run(perform(view, Request.of(action)), Runnable::run);
        switch (action) {
            case UNDO -> workspace.dialogs().confirm(action.title(), TEXTS.get("undo.ask"), action.title(), atOnce);
            case REFUND ->
                workspace
                        .dialogs()
                        .confirm(
                                action.title(),
                                TEXTS.get(
                                        "refund.ask",
                                        view.card().balance().orElseThrow().text()),
                                action.title(),
                                atOnce);
            case DEACTIVATE ->
                workspace.dialogs().confirm(action.title(), TEXTS.get("deactivate.ask"), action.title(), atOnce);
            case REPLACE -> askReplacement(view);
            default -> {
                if (action.fields().isEmpty()) {
                    atOnce.run();
                    return;
                }
                ActionForm form = ActionForm.of(view, action);
                workspace
                        .dialogs()
                        .form(
                                action.title(),
                                form.form(),
                                action.title(),
                                () -> perform(view, form.input().request(action)),
                                Runnable::run);
            }
        }
    }

    void addToken() {
        ActionForm form = ActionForm.of(TescTokens.FIELDS);
        TescTokens tokens = new TescTokens(workspace.station());
        workspace
                .dialogs()
                .form(
                        TEXTS.get("token.add"),
                        form.form(),
                        TEXTS.get("token.add"),
                        () -> {
                            ActionInput input = form.input();
                            Function<Function<CardLink, Receipt>, Receipt> card = watch.lend(chooser);
                            return () -> card.apply(link ->
                                    tokens.add(actor, link, input.tokenSerial(), input.lastDay(), Progress.NONE));
                        },
                        receipt -> onReceipts.accept(List.of(receipt)));
    }

    private Callable<Runnable> perform(DeskView view, Request request) {
        Function<Function<CardLink, DeskView>, DeskView> card = watch.lend(chooser);
        return () -> {
            try {
                return outcome(() -> card.apply(link -> desk.perform(actor, presented(view, link), request)));
            } catch (NotDone refusal) {
                String cut = refusal.cutName().orElseThrow(() -> refusal);
                return () -> workspace
                        .dialogs()
                        .confirm(
                                TEXTS.get("cut.title"),
                                TEXTS.get("cut.ask", cut),
                                TEXTS.get("cut.accept"),
                                () -> workspace.tasks().run(perform(view, request.cuttingName()), Runnable::run));
            }
        };
    }

    /** A doubt closes the dialog: left open, its button would do the action a second time once the first is finished. */
    private Runnable outcome(Supplier<DeskView> action) {
        try {
            DeskView after = action.get();
            return () -> onCard.accept(after);
        } catch (InDoubt doubt) {
            return () -> onDoubt.accept(doubt.message());
        }
    }

    private void askReplacement(DeskView fresh) {
        ActionForm form = ActionForm.of(fresh, Action.REPLACE);
        workspace
                .dialogs()
                .form(
                        Action.REPLACE.title(),
                        form.form(),
                        TEXTS.get("replace.find"),
                        () -> {
                            ActionInput input = form.input();
                            return () -> {
                                Desk.LastState last = desk.lastState(actor, fresh.profile(), input.oldCard());
                                return (Runnable) () -> approve(fresh, last, input.confirmedBalance());
                            };
                        },
                        Runnable::run);
    }

    private void approve(DeskView fresh, Desk.LastState last, OptionalLong money) {
        Quantity seen = last.card().balance().orElse(Quantity.cents(0));
        String name = last.card().holder().name();
        Message what = TEXTS.get(
                "replace.approve",
                last.uid(),
                name.isEmpty() ? TEXTS.get("anonymous") : name,
                seen.text(),
                Language.text(last.seen()),
                fresh.uid(),
                Quantity.cents(money.orElse(seen.amount())).text());
        Function<Function<CardLink, DeskView>, DeskView> card = watch.lend(chooser);
        workspace.withSecondPerson(
                what,
                second -> outcome(() -> card.apply(
                        link -> desk.replace(actor, second, presented(fresh, link), "0x" + last.uid(), money))),
                Runnable::run);
    }

    private static Presented presented(DeskView shown, CardLink link) {
        return new Presented(link, Optional.of(shown.profile()), Optional.of(shown.uid()));
    }
}
