package org.cardwright.station.window.desk;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.StackPane;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.Presented;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.shift.Papers;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.CardWatch;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.ReaderChooser;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Shows each card as it is placed on the reader, with just the actions that it allows. */
final class PassengerPane implements Screen {
    private static final Texts TEXTS = Texts.of(PassengerPane.class);

    private final Workspace workspace;
    private final ReaderChooser chooser;
    private final ComboBox<String> scheme;
    private final CardWatch<DeskView> watch;
    private final ActionDialogs dialogs;
    private final Banner result = new Banner();
    private final Banner problem = new Banner();
    private final StackPane body = new StackPane();
    private volatile Optional<String> profile = Optional.empty();
    private @Nullable Uid resultOf;
    private boolean inView;

    PassengerPane(Workspace workspace) {
        this.workspace = workspace;
        Desk desk = Desk.of(workspace.station());
        Actor actor = workspace.actor();
        chooser = new ReaderChooser(workspace);
        scheme = Ui.named(
                Ui.choice(
                        Stream.concat(Stream.of(""), desk.servedProfiles().stream())
                                .toList(),
                        name -> name.isEmpty() ? TEXTS.get("scheme.any") : name),
                TEXTS.get("scheme"));
        watch = new CardWatch<>(
                workspace,
                link -> desk.look(actor, new Presented(link, profile, Optional.empty())),
                this::show,
                this::fail);
        dialogs = new ActionDialogs(
                workspace, watch, chooser, this::show, this::tell, doubt -> result.show(Tone.BAD, doubt));
        chooser.onChange(this::read);
        scheme.setOnAction(event -> read());
        clear();
    }

    @Override
    public Node content() {
        Button token = Ui.button(TEXTS.get("token.add"), Feather.PLUS, dialogs::addToken);
        Button read = Ui.button(TEXTS.get("read"), Feather.SEARCH, this::read);
        return Ui.column(Ui.row(chooser, scheme, read, Ui.spacer(), token), result, problem, Ui.grow(body));
    }

    @Override
    public void shown() {
        inView = true;
        chooser.refresh(this::read);
    }

    /** A holder's data does not stay behind for the next person. */
    @Override
    public void hidden() {
        inView = false;
        watch.stop();
        result.clear();
        clear();
    }

    private void read() {
        if (inView) {
            profile = Optional.of(scheme.getValue()).filter(name -> !name.isEmpty());
            clear();
            watch.start(chooser);
        }
    }

    private void clear() {
        problem.clear();
        body.getChildren().setAll(List.of(Ui.placeholder(Feather.CREDIT_CARD, TEXTS.get("present"))));
    }

    private void fail(Message failure) {
        clear();
        problem.show(Tone.WARNING, failure);
    }

    private void show(DeskView view) {
        if (!inView) {
            return;
        }
        if (!view.receipts().isEmpty()) {
            tell(view.receipts());
        } else if (!view.uid().equals(resultOf)) {
            result.clear();
        }
        problem.clear();
        if (!view.notices().isEmpty()) {
            problem.show(
                    Tone.WARNING, view.notices().stream().map(Language::text).collect(Collectors.joining("\n")));
        }
        body.getChildren().setAll(List.of(CardPanel.of(view, action -> dialogs.ask(view, action))));
    }

    private void tell(List<Receipt> receipts) {
        Receipt last = receipts.get(receipts.size() - 1);
        resultOf = last.operation().uid();
        result.show(
                last.outcome() == Receipt.Outcome.DONE ? Tone.GOOD : Tone.WARNING,
                receipts.stream()
                        .map(PassengerPane::describe)
                        .map(Language::text)
                        .collect(Collectors.joining("\n")),
                Ui.button(TEXTS.get("receipt"), Feather.PRINTER, () -> PaperDialog.receipt(workspace, last)));
    }

    private static Message describe(Receipt receipt) {
        Operation operation = receipt.operation();
        boolean done = receipt.outcome() == Receipt.Outcome.DONE;
        List<Message> amounts = operation.movements().stream()
                .map(moved -> moved.amount().text())
                .toList();
        Message what = amounts.isEmpty()
                ? operation.action().title()
                : TEXTS.get("result.amounts", operation.action().title(), amounts);
        return TEXTS.get(
                "result",
                what,
                receipt.outcome().title(),
                operation.number(),
                Papers.cash(done ? operation.cash() : 0));
    }
}
