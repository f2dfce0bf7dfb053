package org.cardwright.station.window.line;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.issuing.IssueColumns;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRefusal;
import org.cardwright.profiles.CardView;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.CardTree;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.kordamp.ikonli.feather.Feather;

/** What an order holds, with its first card decoded; or else what is wrong with it, row by row. */
final class OrderPreview extends VBox {
    private static final Texts TEXTS = Texts.of(OrderPreview.class);

    OrderPreview() {
        getStyleClass().add("panel");
        setSpacing(12);
        setMinSize(0, 0);
        clear();
    }

    void clear() {
        getChildren().setAll(List.of(Ui.grow(Ui.placeholder(Feather.FILE_TEXT, TEXTS.get("preview.none")))));
    }

    void show(BatchRequest request, CardView firstCard, Optional<Button> columns) {
        Order order = request.order();
        Message count = TEXTS.get("preview.cards", Language.text(order.size()));
        HBox title = Ui.row(Ui.grow(Ui.heading(order.name())), Ui.badge(Tone.GOOD, count), Ui.spacer());
        columns.ifPresent(title.getChildren()::add);
        getChildren().setAll(List.of(title));
        order.warnings().forEach(warning -> getChildren().add(Banner.of(Tone.WARNING, warning)));
        getChildren().add(Ui.label(order.summary().stream().map(Language::text).collect(Collectors.joining(" · "))));
        List<Message> notes = new ArrayList<>(order.notices());
        notes.addAll(request.profile().caveats());
        if (IssueColumns.areIn(order)) {
            notes.add(0, TEXTS.get("preview.issued"));
        }
        if (!order.hasUids()) {
            notes.add(TEXTS.get("preview.noUids"));
        }
        CardTree tree = Ui.grow(new CardTree(TEXTS.get("preview.none")));
        tree.show(firstCard);
        tree.setMinHeight(120);
        getChildren()
                .addAll(List.of(Ui.muted(TEXTS.get("preview.first", order.row(0).serial())), tree));
        notes.forEach(note -> getChildren().add(Ui.styled(Ui.muted(note), "hint")));
    }

    void refuse(Refusal refusal, Optional<Button> columns) {
        Node[] actions = columns.stream().toArray(Node[]::new);
        if (!(refusal instanceof OrderRefusal order)) {
            getChildren().setAll(List.of(Banner.of(Tone.BAD, refusal.message(), actions)));
            return;
        }
        VBox problems = new VBox(10);
        problems.setId("order-problems");
        order.problems().forEach(problem -> problems.getChildren().add(Ui.label(problem.message())));
        ScrollPane scroll = Ui.grow(Ui.scroll(problems));
        scroll.setFocusTraversable(true);
        getChildren().setAll(List.of(Banner.of(Tone.BAD, TEXTS.get("preview.refused"), actions), scroll));
    }
}
